//! Things one player can do: each turns a wish into the command for this cycle.
//!
//! [`Skills`] holds the tuning and moves the player. A [`Scene`] is a moment with the ball at a
//! player's feet, real or imagined; it lists the [`Play`]s that are on and the chance of each.

mod clearance;
mod control;
mod decision;
mod dribble;
mod flight;
mod foot;
mod intercept;
mod kick;
mod pass;
mod patience;
mod planner;
mod play;
mod restart;
mod run;
mod scene;
mod shoot_out;
mod shot;
mod stamina;
mod stride;
mod tackle;
mod value;

use serde::Deserialize;

use crate::settings::{self, Settings};

pub use decision::{Decision, Look, Weighed};
pub use intercept::Interception;
pub use kick::KickPlan;
pub use planner::Planner;
pub use play::{Detail, Play, PlayKind};
pub use run::{Run, search_ball, turn_to};
pub use scene::Scene;
pub use shoot_out::ShootOut;
pub use stamina::Urgency;
pub use tackle::Tackle;
pub use value::Values;

/// The skills of one player, as tuned in `etc/settings/skills.toml`.
#[derive(Clone, Debug, Deserialize)]
pub struct Skills {
    running: run::Running,
    stamina: stamina::Budget,
    interception: intercept::Intercepting,
    kicking: kick::Kicking,
    passing: pass::Passing,
    dribbling: dribble::Dribbling,
    shooting: shot::Shooting,
    risk: flight::RiskModel,
    forecast: scene::Forecast,
}

impl Skills {
    /// Reads the `[skills]` tables.
    pub fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("skills")
    }
}
