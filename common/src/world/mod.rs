//! What a player believes, in the frame of his own team.

mod advice;
mod arms;
mod derived;
mod history;
mod imagination;
mod mode;
mod perception;
mod prediction;
mod queries;
mod race;
mod reach;
mod sketch;
mod state;

pub use advice::{Advice, Area, Order};
pub use history::Moment;
pub(crate) use imagination::Imagination;
pub use mode::{Mode, Restart, ShootOutStage, Team};
pub use perception::{Fact, Perception, Witness};
pub use race::Entry;
pub use race::Race;
pub use reach::{Gait, Pace, Runner};
pub use sketch::Shape;
pub use state::{Ball, Call, Claim, Estimate, Me, PassCall, Touch, Track, World};
