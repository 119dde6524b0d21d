//! Fits the planner's models to game logs, of matches or of drills.

mod cases;
mod fit;
mod model;
mod report;
mod truth;

pub use cases::Cases;
pub use fit::{Fit, fit};
pub use model::Model;
