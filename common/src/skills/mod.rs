//! Things one player can do: each turns a wish into the command for this cycle.
//!
//! [`Skills`] holds the tuning and moves the player. A [`Scene`] is a moment with the ball at a
//! player's feet, real or imagined; it lists the [`Play`]s that are on and the chance of each.
//!
//! The folders are layers, and each depends only leftwards:
//! `moving <- handling <- planning <- restarts`.

mod decision;
mod maths;
mod shoot_out_tuning;
mod tuning;

mod moving;

mod handling;

mod planning;

mod restarts;

pub use decision::Weighed;
pub use decision::{Decision, Look};
pub use handling::KickPlan;
pub use moving::{Interception, Run, Urgency, search_ball, turn_to};
pub use planning::Threat;
pub use planning::learned;
pub use planning::{Detail, Planner, Play, PlayKind, Scene, Tackle, Values};
pub use restarts::ShootOut;
pub use tuning::Skills;
