//! Fits the planner's models to game logs, of matches or of drills, and [`tune`]s settings.

mod cases;
mod episodes;
mod fit;
mod formation;
mod model;
mod report;
mod truth;
pub mod tune;

pub use cases::Cases;
pub use fit::{Fit, fit};
pub use formation::{FittedFormation, Sightings};
pub use model::Model;
