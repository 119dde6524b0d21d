//! One player whose actions come from outside.

use elftal_common::agent::Status;
use elftal_common::geometry::Point;
use elftal_common::policy::{Action, Pilot};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings;
use elftal_common::skills::Decision;
use elftal_common::world::{Team, World};
use elftal_matches::seating::Entrant;

use crate::gym::options::Observations;
use crate::gym::reward::{self, Gains};
use crate::gym::seat::Player;
use crate::gym::stage::Ending;
use crate::gym::task::Task;
use crate::gym::truth::Truth;

/// A learner, as the last step or reset left him.
#[derive(Clone)]
pub struct Learner {
    pub(crate) team: Team,
    pub(crate) number: u8,
    pilot: Pilot,
    sees_truth: bool,
    /// Whether his beliefs are the truth.
    is_told: bool,
    /// Otherwise, his beliefs with the truth laid over them, if observations or shaping need that.
    revealed: Option<World>,
    /// That of the last state, and of the one that he was paid for.
    potentials: [f32; 2],
    is_asked: bool,
    expert: Option<Action>,
    reward: f32,
}

impl Learner {
    pub(crate) fn new(task: &Task, entrant: &Entrant) -> Result<Self, settings::Error> {
        Ok(Self {
            team: entrant.team,
            number: entrant.number,
            pilot: Pilot::new(task.interface.clone(), &entrant.setup.settings)?,
            sees_truth: task.observations == Observations::Truth,
            is_told: task.is_told(entrant.team),
            revealed: None,
            potentials: [0.0; 2],
            is_asked: false,
            expert: None,
            reward: 0.0,
        })
    }

    /// What Elftal would do now, if the task wants that and he is asked.
    pub fn expert_action(&self) -> Option<Action> {
        self.expert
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

    pub(crate) fn survey(
        &mut self,
        task: &Task,
        player: &mut Player,
        truth: &mut Truth,
        target: Option<Point>,
        is_over: bool,
    ) {
        let (will_decide, is_shaped) = (
            !is_over && player.status() == Status::Playing,
            task.rewards.shaping != 0.0,
        );
        let belief = player.beliefs();
        if !self.is_told && (self.sees_truth || is_shaped) {
            let world = self.revealed.get_or_insert_with(|| belief.clone());
            (world.time, world.lead, world.me) = (belief.time, belief.lead, belief.me);
            (world.mode, world.mode_age) = (belief.mode, belief.mode_age);
            (world.last_touch, world.back_pass) = (belief.last_touch, belief.back_pass);
            truth.reveal(world);
        }
        let really = self.revealed.as_ref().unwrap_or(belief);
        if is_shaped {
            self.potentials[0] = reward::potential(self.pilot.values(), really);
        }
        let world = if self.sees_truth { really } else { belief };
        let has_choice = self
            .pilot
            .survey(world, target.filter(|_| self.team == Team::Ours));
        self.is_asked = will_decide && has_choice;
        if world.me.frozen > 0 && !task.interface.has_skills() {
            // His tactics would plan for the whole team, only to wait.
            player.steer(Decision::new(BodyCommand::WAIT, "get up"));
        }
    }

    pub(crate) fn observe(&mut self, task: &Task, player: &mut Player) {
        let truth = self.revealed.as_ref().filter(|_| self.sees_truth);
        let wanted = (task.has_expert && self.is_asked).then(|| player.own_decision(truth));
        let world = truth.unwrap_or_else(|| player.beliefs());
        self.pilot.observe(world);
        let area = task.game.scenario().and_then(|it| it.area());
        let area = area.filter(|_| self.team == Team::Ours);
        self.expert = wanted.map(|decision| self.pilot.imitate(world, &decision, area));
    }

    pub(crate) fn act(&self, player: &mut Player, action: Action) {
        let truth = self.revealed.as_ref().filter(|_| self.sees_truth);
        let world = truth.unwrap_or_else(|| player.beliefs());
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
        let [now, paid] = self.potentials;
        let potential = if is_terminal { 0.0 } else { now };
        let shaping = task.rewards.shaped(paid, potential);
        self.reward = gains.map_or(0.0, |gains| task.rewards.of(self.team, gains) + shaping);
        self.potentials[1] = potential;
    }
}
