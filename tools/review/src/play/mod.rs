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

pub use events::Booking;
pub use events::Loss;
pub use events::ShotOutcome;
pub use events::{Goal, GoalCause, LossCause, Pass, Play, Shot, Spot};
pub(crate) use follower::follow;
pub use substitutions::Substitution;
pub(crate) use substitutions::substitutions;
pub(crate) use touches::is_live;
pub use touches::restart_taker;
pub(crate) use touches::timed_out;
