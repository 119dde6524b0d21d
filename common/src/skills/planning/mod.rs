//! The third layer: choosing what to do with the ball.
//!
//! A `scene` lists its `plays`, each with the chance that `flight` gives it. `rating` turns a play
//! into goals, with the help of what is `learned`, `search` follows the best into the scenes of `forecast`, and the `planner` picks one,
//! unless one of the `steps` prepares a better. A `threat` is the same thinking from the opponents' side.

mod flight;
mod forecast;
mod goal_bound;
mod interception;
pub mod learned;
mod loose_ball;
mod perform;
mod planner;
mod play;
mod plays;
mod prospect;
mod rating;
mod scene;
mod search;
mod stalling;
mod steps;
mod tackle;
mod threat;
mod value;

pub use planner::Planner;
pub use play::{Detail, Play, PlayKind};
pub use scene::Scene;
pub use tackle::Tackle;
pub use threat::Threat;
pub use value::Values;
