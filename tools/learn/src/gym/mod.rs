//! Scenarios and matches as environments for reinforcement learning; the Python package's logic.
//!
//! A [`Task`] says what is played and by whom. An [`Env`] plays its episodes, stopping whenever a
//! learner has a choice, and a [`Batch`] steps many of those on several threads.

mod batch;
mod env;
mod error;
mod guest;
mod history;
mod learner;
mod moment;
mod named;
mod options;
mod picture;
mod replay;
mod reward;
mod seat;
mod stage;
mod state;
mod task;
mod truth;
mod workers;

pub use batch::{Actions, Batch};
pub use env::{Env, Start};
pub use error::Error;
pub use guest::{Answer, Guest, Question};
pub use learner::Learner;
pub use moment::Moment;
pub use picture::PICTURE_SHAPE;
pub use stage::Ending;
pub use state::State;
pub use task::{MATCH, Task};
