//! Fits the planner's models to game logs, of matches or of drills, [`train`]s its network, and [`tune`]s settings.

mod cases;
mod episodes;
mod fit;
mod formation;
mod model;
mod pool;
mod report;
mod sharing;
pub mod train;
mod truth;
pub mod tune;

pub use cases::Cases;
pub use fit::{Fit, fit};
pub use formation::{FittedFormation, Sightings};
pub use model::Model;
