//! Each message that is sent only once, lost in turn, in process.

mod coach;
mod cost;
mod drills;
pub mod opening;
mod referee;

/// The cycles that a lost call may cost.
const FEW: usize = 4;
