//! One player whose actions come from outside.

use elftal_common::agent::Status;
use elftal_common::geometry::Point;
use elftal_common::policy::{Action, Pilot};
use elftal_common::settings;
use elftal_common::world::{Team, World};
use elftal_matches::seating::Entrant;

use crate::gym::options::Observations;
use crate::gym::reward::{self, Gains};
use crate::gym::seat::Player;
use crate::gym::stage::Ending;
use crate::gym::task::Task;
use crate::gym::truth::Truth;

/// A learner, as the last step or reset left him.
pub struct Learner {
    pub(crate) team: Team,
    pub(crate) number: u8,
    pilot: Pilot,
    observations: Observations,
    /// His beliefs with the truth laid over them, if observations or shaping need that.
    revealed: Option<World>,
    potential: f32,
    is_asked: bool,
    reward: f32,
}

/// The world that he observes and acts in.
fn seen<'a>(
    observations: Observations,
    revealed: Option<&'a World>,
    player: &'a mut Player,
) -> &'a World {
    let truth = revealed.filter(|_| observations == Observations::Truth);
    truth.unwrap_or_else(|| player.beliefs())
}

impl Learner {
    pub(crate) fn new(task: &Task, entrant: &Entrant) -> Result<Self, settings::Error> {
        Ok(Self {
            team: entrant.team,
            number: entrant.number,
            pilot: Pilot::new(task.interface.clone(), &entrant.setup.settings)?,
            observations: task.observations,
            revealed: None,
            potential: 0.0,
            is_asked: false,
            reward: 0.0,
        })
    }

    /// The numbers that the task's interface names.
    pub fn observation(&self) -> &[f32] {
        self.pilot.observation()
    }

    /// Whether his next action counts. Otherwise Elftal plays him, or the episode is over.
    pub fn is_asked(&self) -> bool {
        self.is_asked
    }

    /// Which skills he may be given: any, when his action does not count.
    pub fn mask(&self) -> impl Iterator<Item = bool> {
        self.pilot
            .mask()
            .iter()
            .map(|&is_on| is_on || !self.is_asked)
    }

    /// The last step's reward.
    pub fn reward(&self) -> f32 {
        self.reward
    }

    /// Whether his team is the one that `ending` favours.
    pub fn has_won(&self, ending: Ending) -> bool {
        ending.share == f32::from(self.team == Team::Ours)
    }

    /// Each server has its own player types, which the revealed world has copied.
    pub(crate) fn change_server(&mut self) {
        self.revealed = None;
    }

    pub(crate) fn survey(
        &mut self,
        player: &mut Player,
        truth: Option<&Truth>,
        target: Option<Point>,
        is_over: bool,
    ) {
        if let Some(truth) = truth {
            let belief = player.beliefs();
            let world = self.revealed.get_or_insert_with(|| belief.clone());
            truth.reveal(self.team, belief, world);
        }
        let will_decide = !is_over && player.status() == Status::Playing;
        let world = seen(self.observations, self.revealed.as_ref(), player);
        let has_choice = self
            .pilot
            .survey(world, target.filter(|_| self.team == Team::Ours));
        self.is_asked = will_decide && has_choice;
    }

    pub(crate) fn observe(&mut self, player: &mut Player) {
        self.pilot
            .observe(seen(self.observations, self.revealed.as_ref(), player));
    }

    pub(crate) fn act(&self, player: &mut Player, action: Action) {
        let world = seen(self.observations, self.revealed.as_ref(), player);
        if let Some(decision) = self
            .is_asked
            .then(|| self.pilot.act(world, action))
            .flatten()
        {
            player.steer(decision);
        }
    }

    /// Works out the reward. A reset has no `gains`, and earns nothing.
    pub(crate) fn collect(&mut self, task: &Task, gains: Option<&Gains>, is_terminal: bool) {
        let world = self.revealed.as_ref().filter(|_| !is_terminal);
        let potential = world.map_or(0.0, |world| reward::potential(self.pilot.values(), world));
        let shaping = task.rewards.shaped(self.potential, potential);
        self.reward = gains.map_or(0.0, |gains| task.rewards.of(self.team, gains) + shaping);
        self.potential = potential;
    }
}
