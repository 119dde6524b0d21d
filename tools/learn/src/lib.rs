//! Fits the planner's models to game logs, of matches or of drills, [`train`]s its network, and [`tune`]s settings.
//! [`gym`] has the environments of the Python package.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod cases;
mod episodes;
mod fit;
mod formation;
pub mod gym;
mod model;
mod page;
mod parameters;
mod pool;
mod report;
mod sharing;
pub mod train;
mod truth;
pub mod tune;

pub use cases::Cases;
pub use fit::{Fit, fit};
pub use formation::FittedFormation;
pub use formation::Sightings;
pub use model::Model;
pub use sharing::Step;
