//! Playing as a team, by talk alone.
//!
//! Each robot speaks in its own time slot. All put the same reports on a board, merge them into one
//! belief of the ball, and solve the same assignment, so they agree without a captain.

mod board;
mod plan;
mod report;
pub(crate) mod rules;
mod second_touch;

pub(crate) use board::Board;
pub use plan::Job;
pub(crate) use plan::Plan;
pub(crate) use report::Report;
pub(crate) use second_touch::SecondTouch;
