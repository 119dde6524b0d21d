//! The field player's tactics: an ordered list of [behaviours](behaviours()), of which the first that applies wins.
//!
//! To change one and keep the rest of the team:
//!
//! ```
//! use elftal_common::settings::{Error, Settings};
//! use elftal_common::skills::{Decision, turn_to};
//! use elftal_player::{FieldPlayer, Situation};
//!
//! fn watch_the_ball(situation: &mut Situation) -> Option<Decision> {
//!     let arrived = situation.world.me.position.distance(situation.home()) < 1.0;
//!     arrived.then(|| Decision::new(turn_to(situation.world, situation.focus()), "watch the ball"))
//! }
//!
//! fn field_player(settings: &Settings) -> Result<FieldPlayer, Error> {
//!     let behaviours = elftal_player::behaviours(settings)?
//!         .add_before("defensive-shape", "watch-the-ball", watch_the_ball);
//!     FieldPlayer::with(settings, behaviours)
//! }
//! # field_player(&Settings::default()).unwrap();
//! ```
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod behaviours;
pub mod formation;
mod situation;
mod team;

use std::process::ExitCode;

use elftal_common::agent::{Agent, PlayerAgent, Prepared, Priorities, Setup, Steerable, Tactics};
use elftal_common::runtime::{PlayerFlags, Role};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Planner, Skills};
use elftal_common::world::World;
use elftal_goalie::Keeper;

pub use behaviours::{Behaviours, behaviours};
pub use situation::{Behaviour, Situation};
use team::TeamGame;

/// A field player, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    PlayerAgent::new(setup, Prepared::new(&setup.settings, FieldPlayer::new)?)
}

/// The whole `main` of an `elftal-player` that plays as `build` makes him.
pub fn main_with(build: fn(&Settings) -> Result<FieldPlayer, settings::Error>) -> ExitCode {
    PlayerFlags::from_env(Role::Player)
        .run(|setup| PlayerAgent::new(setup, Prepared::new(&setup.settings, build)?))
}

/// A field player as `build` makes him, with that `keeper` in him. Boxed, he is compiled here alone,
/// where code is fully optimised.
pub fn boxed_agent(
    setup: &Setup,
    build: fn(&Settings) -> Result<FieldPlayer, settings::Error>,
    keeper: fn(&Settings) -> Result<Keeper, settings::Error>,
) -> Result<Box<dyn Steerable + Send>, settings::Error> {
    let build = move |settings: &Settings| Ok(build(settings)?.in_goal_as(keeper(settings)?));
    let tactics = Prepared::new(&setup.settings, build)?;
    Ok(Box::new(PlayerAgent::new(setup, tactics)?))
}

/// The tactics of a field player, with what he remembers between cycles.
pub struct FieldPlayer {
    skills: Skills,
    planner: Planner,
    team: TeamGame,
    behaviours: Priorities<dyn Behaviour>,
    /// How he plays while he keeps goal: named by the coach, or back in the keeper's seat.
    in_goal: Keeper,
}

impl FieldPlayer {
    /// Reads `[tactics]`, the formation and the set plays.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Self::with(settings, behaviours(settings)?)
    }

    /// The same, with changed behaviours.
    pub fn with(settings: &Settings, behaviours: Behaviours) -> Result<Self, settings::Error> {
        Ok(Self {
            skills: Skills::new(settings)?,
            planner: Planner::new(settings)?,
            team: TeamGame::new(settings)?,
            behaviours: behaviours.in_order(settings, "tactics.behaviours")?,
            in_goal: Keeper::new(settings)?,
        })
    }

    /// The same player with a team's own keeper in him, for when he must keep goal.
    #[must_use]
    pub fn in_goal_as(self, in_goal: Keeper) -> Self {
        Self { in_goal, ..self }
    }

    /// The names of his behaviours, in their order.
    pub fn behaviour_names(&self) -> Vec<&'static str> {
        self.behaviours.names().collect()
    }
}

impl Tactics for FieldPlayer {
    fn copy(&self) -> Option<Self> {
        Some(Self {
            skills: self.skills.clone(),
            planner: self.planner.clone(),
            team: self.team.clone(),
            behaviours: self.behaviours.copied(Behaviour::copy)?,
            in_goal: self.in_goal.copy()?,
        })
    }

    fn decide(&mut self, world: &World) -> Decision {
        if world.me.keeper {
            return self.in_goal.decide(world);
        }
        let mut situation = Situation {
            world,
            skills: &self.skills,
            plan: self.team.plan(world, &mut self.planner),
            planner: &mut self.planner,
        };
        let mut decision = self
            .behaviours
            .decide(world, |behaviour| behaviour.decide(&mut situation));
        decision.role = Some(situation.plan.shape.my_role() as u8);
        decision
    }
}
