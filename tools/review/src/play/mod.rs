//! The story of a match, worked out from who touched the ball and what the referee did.
//!
//! `touches` lists the contacts and stoppages, `follower` strings them into possessions, and
//! `causes` says why each ended as it did. docs/review.md defines every class.

mod causes;
mod events;
mod follower;
mod possession;
mod substitutions;
mod touches;

pub use events::{Booking, Goal, GoalCause, Loss, LossCause, Pass, Play, Shot, ShotOutcome, Spot};
pub(crate) use follower::follow;
pub use substitutions::Substitution;
pub(crate) use substitutions::substitutions;
pub(crate) use touches::timed_out;
pub use touches::{is_live, restart_taker};
