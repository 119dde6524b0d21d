//! Changing to the plan for an opponent, once his name has been seen.

use crate::protocol::TeamName;
use crate::settings::{Error, Settings};
use crate::skills::Decision;
use crate::world::World;

use super::Tactics;

/// What an agent logs, with the target `plan`, when he takes one up.
pub const PLAN_TAKEN: &str = "plays the plan against";

/// A team's settings, kept until the opponent's name shows which of their plans applies.
#[derive(Clone, Debug)]
pub struct Plans(Option<Settings>);

impl Plans {
    /// Those in `settings`.
    pub fn new(settings: &Settings) -> Self {
        Self(settings.opponents().next().map(|_| settings.clone()))
    }

    /// The first time that a `name` is given, what `build` makes of the plan for that team, if there is one.
    pub fn take<T>(
        &mut self,
        name: Option<TeamName>,
        build: impl FnOnce(&Settings) -> Result<T, Error>,
    ) -> Option<T> {
        let name = name?;
        build(&self.0.take()?.against(name.as_str())?)
            .inspect(|_| log::info!(target: "plan", "{PLAN_TAKEN} {name}"))
            .inspect_err(|why| log::warn!(target: "plan", "no plan against {name}: {why}"))
            .ok()
    }
}

/// Tactics that `B` builds anew for an opponent for whom the settings have a plan.
pub struct Prepared<T, B> {
    tactics: T,
    plans: Plans,
    build: B,
}

impl<T, B: Fn(&Settings) -> Result<T, Error>> Prepared<T, B> {
    /// The usual tactics, to begin with.
    pub fn new(settings: &Settings, build: B) -> Result<Self, Error> {
        Ok(Self {
            tactics: build(settings)?,
            plans: Plans::new(settings),
            build,
        })
    }
}

impl<T: Tactics, B: Fn(&Settings) -> Result<T, Error> + Clone> Tactics for Prepared<T, B> {
    const KEEPER: bool = T::KEEPER;

    fn copy(&self) -> Option<Self> {
        Some(Self {
            tactics: self.tactics.copy()?,
            plans: self.plans.clone(),
            build: self.build.clone(),
        })
    }

    fn decide(&mut self, world: &World) -> Decision {
        if let Some(planned) = self.plans.take(world.their_name, &self.build) {
            self.tactics = planned;
        }
        self.tactics.decide(world)
    }
}
