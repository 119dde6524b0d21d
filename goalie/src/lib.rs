//! The goalkeeper's tactics: an ordered list of [behaviours](behaviours()), of which the first that applies wins.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod behaviours;
mod hands;
mod penalty;
mod situation;

use std::process::ExitCode;

use elftal_common::agent::{Agent, PlayerAgent, Prepared, Priorities, Setup, Steerable, Tactics};
use elftal_common::runtime::{PlayerFlags, Role};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Planner, ShootOut, Skills};
use elftal_common::world::World;

pub use behaviours::{Behaviours, behaviours};
use hands::Hands;
pub use situation::{Behaviour, Situation};

/// A goalkeeper, ready to join.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    PlayerAgent::new(setup, Prepared::new(&setup.settings, Keeper::new)?)
}

/// The whole `main` of an `elftal-goalie` that plays as `build` makes him.
pub fn main_with(build: fn(&Settings) -> Result<Keeper, settings::Error>) -> ExitCode {
    PlayerFlags::from_env(Role::Goalie)
        .run(|setup| PlayerAgent::new(setup, Prepared::new(&setup.settings, build)?))
}

/// A goalkeeper as `build` makes him. Boxed, he is compiled here alone, where code is fully optimised.
pub fn boxed_agent(
    setup: &Setup,
    build: fn(&Settings) -> Result<Keeper, settings::Error>,
) -> Result<Box<dyn Steerable + Send>, settings::Error> {
    let tactics = Prepared::new(&setup.settings, build)?;
    Ok(Box::new(PlayerAgent::new(setup, tactics)?))
}

/// The tactics of the goalkeeper, with what he remembers between cycles.
pub struct Keeper {
    skills: Skills,
    planner: Planner,
    hands: Hands,
    behaviours: Priorities<dyn Behaviour>,
}

impl Keeper {
    /// Reads `[keeper]`.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Self::with(settings, behaviours(settings)?)
    }

    /// The same, with changed behaviours.
    pub fn with(settings: &Settings, behaviours: Behaviours) -> Result<Self, settings::Error> {
        Ok(Self {
            skills: Skills::new(settings)?,
            planner: Planner::new(settings)?,
            hands: settings.section("keeper.save")?,
            behaviours: behaviours.in_order(settings, "keeper.behaviours")?,
        })
    }

    fn choose(&mut self, world: &World) -> Decision {
        let mut situation = Situation {
            world,
            skills: &self.skills,
            must_leave_ball: self.planner.must_leave_ball(world),
            planner: &mut self.planner,
            hands: &self.hands,
        };
        self.behaviours
            .decide(world, |behaviour| behaviour.decide(&mut situation))
    }

    /// The names of his behaviours, in their order.
    pub fn behaviour_names(&self) -> Vec<&'static str> {
        self.behaviours.names().collect()
    }
}

impl Tactics for Keeper {
    const KEEPER: bool = true;

    fn copy(&self) -> Option<Self> {
        Some(Self {
            skills: self.skills.clone(),
            planner: self.planner.clone(),
            hands: self.hands.clone(),
            behaviours: self.behaviours.copied(Behaviour::copy)?,
        })
    }

    fn decide(&mut self, world: &World) -> Decision {
        self.hands.next_cycle();
        let shoot_out = ShootOut::as_it_stands(world);
        let world = shoot_out.as_ref().unwrap_or(world);
        let decision = if penalty::faces_one(world) {
            penalty::as_at_our_goal(world, |duel| self.choose(duel))
        } else {
            self.choose(world)
        };
        self.hands.note(&decision.command, world);
        decision
    }
}
