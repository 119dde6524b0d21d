//! From beliefs to an observation, and from an action to a decision.

mod imitation;

use crate::geometry::{Metres, Point, pitch};
use crate::protocol::BodyCommand;
use crate::settings::{self, Settings};
use crate::skills::{Decision, Look, Planner, Play, Run, Skills, Urgency, Values};
use crate::skills::{search_ball, turn_to};
use crate::world::{Mode, World};

use super::interface::{Action, Interface};
use super::offers::{self, Moment, Offer};
use super::skill::Skill;
use super::{commands, observation};

/// A run in a direction aims so far ahead that it never slows down.
const RUN_LENGTH: Metres = 10.0;
const ARRIVAL: Metres = 0.2;

/// Stands between one player and whatever chooses his actions.
#[derive(Clone)]
pub struct Pilot {
    interface: Interface,
    skills: Skills,
    values: Values,
    target: Option<Point>,
    plays: Vec<Play>,
    offers: Vec<Option<Offer>>,
    mask: Vec<bool>,
    observation: Vec<f32>,
}

impl Pilot {
    /// A pilot whose skills are tuned by `settings`.
    pub fn new(interface: Interface, settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            interface,
            skills: Skills::new(settings)?,
            values: Planner::new(settings)?.values().clone(),
            target: None,
            plays: Vec::new(),
            offers: Vec::new(),
            mask: Vec::new(),
            observation: Vec::new(),
        })
    }

    /// Takes in this cycle, with a drill's `target`, and tells whether the player has a choice: he
    /// is on his feet, the play mode is one that the interface covers, and some action is on.
    pub fn survey(&mut self, world: &World, target: Option<Point>) -> bool {
        let wanted = &self.interface.skills;
        self.plays.clear();
        offers::list_plays(wanted, &self.skills, world, &mut self.plays);
        let moment = Moment {
            world,
            target,
            values: &self.values,
            plays: &self.plays,
        };
        self.target = target;
        self.offers.clear();
        self.offers
            .extend(wanted.iter().map(|&skill| moment.offer(skill)));
        self.mask.clear();
        self.mask.extend(self.offers.iter().map(Option::is_some));
        let is_covered = match world.mode {
            Mode::PlayOn => true,
            Mode::Restart(..) => self.interface.restarts,
            _ => false,
        };
        is_covered && world.me.frozen == 0 && (wanted.is_empty() || self.mask.contains(&true))
    }

    /// Writes the [observation](Self::observation) of the `world` that was just surveyed.
    pub fn observe(&mut self, world: &World) {
        self.observation.clear();
        let out = &mut self.observation;
        observation::describe(&self.interface, world, self.target, &self.offers, out);
        observation::limit(out);
    }

    /// The numbers that [`Interface::observation_names`] names.
    pub fn observation(&self) -> &[f32] {
        &self.observation
    }

    /// Which skills are on. It is empty for raw commands.
    pub fn mask(&self) -> &[bool] {
        &self.mask
    }

    /// The value map that it rates plays by.
    pub fn values(&self) -> &Values {
        &self.values
    }

    /// Carries out `action` in the `world` that was just surveyed. For a skill that is not on, the
    /// player waits. `None` leaves the cycle to his own tactics.
    pub fn act(&self, world: &World, action: Action) -> Option<Decision> {
        match action {
            Action::Command(numbers) => {
                let command = commands::command(&numbers, &world.params.server);
                Some(Decision::new(command, "the policy's command"))
            }
            Action::Skill(place) => match self.offers.get(place) {
                Some(Some(offer)) => self.perform(world, self.interface.skills[place], offer),
                _ => Some(Decision::new(BodyCommand::WAIT, "the skill is not on")),
            },
        }
    }

    fn perform(&self, world: &World, skill: Skill, offer: &Offer) -> Option<Decision> {
        let (skills, ball) = (&self.skills, world.ball.position.value);
        let run_to = |place: Point| {
            let run = Run::to(place, ARRIVAL, Urgency::Sprint);
            Decision::new(skills.run(world, run), "run").aimed_at(place)
        };
        let at_ball = |command, reason| Decision::new(command, reason).looking(Look::Ball);
        Some(match skill {
            Skill::Elftal => return None,
            Skill::Wait => Decision::new(BodyCommand::WAIT, "wait"),
            Skill::GoToBall | Skill::FaceBall if world.ball.lost => search_ball(world),
            Skill::GoToBall => {
                let meeting = skills.best_interception(world);
                let command = skills.meet(world, meeting, pitch::THEIR_GOAL);
                let look = if meeting.cycles <= 1 {
                    Look::Ball
                } else {
                    Look::Around
                };
                Decision::new(command, "intercept")
                    .aimed_at(meeting.point)
                    .looking(look)
            }
            Skill::FaceBall => at_ball(turn_to(world, ball), "face the ball"),
            Skill::Run(way) => run_to(world.me.position + way.heading().unit() * RUN_LENGTH),
            Skill::RunToTarget => run_to(self.target?),
            Skill::Tackle => {
                let worth = |team, place| self.values.of(team, place);
                let tackle = skills.tackle(world, offer.chance, worth);
                at_ball(tackle.map_or(BodyCommand::WAIT, |it| it.command), "tackle")
            }
            Skill::Catch => at_ball(BodyCommand::Catch(offers::catch_direction(world)), "catch"),
            Skill::StopBall => at_ball(skills.freeze(world), "stop the ball"),
            Skill::KickToTarget => {
                let speed = world.params.server.ball_speed_max;
                at_ball(skills.plan_kick(world, self.target?, speed).command, "kick")
            }
            Skill::Best(_) | Skill::Dribble(_) | Skill::PassTo(_) => {
                skills.perform(world, offer.play.as_ref()?, pitch::THEIR_GOAL)
            }
        })
    }
}
