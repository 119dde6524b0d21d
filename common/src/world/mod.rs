//! What a player believes, in the frame of his own team.

mod derived;
mod mode;
mod prediction;
mod queries;
mod race;
mod reach;
mod state;

pub use mode::{Mode, Restart, ShootOutStage, Team};
pub use race::{Entry, Race};
pub use reach::{Gait, Pace, Runner};
pub use state::{Ball, Call, Claim, Estimate, Me, PassCall, Touch, Track, World};
