//! Runs matches, drills and series, as processes or in process.
//!
//! A [`game::Fixture`] is one match, a [`drill::Drill`] plays a scenario many times, and a
//! [`series::Series`] is many matches with their statistics. [`Agents`] says whose players take part.
#![warn(
    missing_docs,
    unreachable_pub,
    clippy::print_stdout,
    clippy::print_stderr
)]

mod agents;
pub mod drill;
pub mod game;
pub mod interrupt;
pub mod league;
mod logs;
pub mod process;
pub mod rehearsal;
pub mod rerun;
pub mod seating;
pub mod series;
pub mod server;
pub mod team;
pub mod workers;

pub use agents::Agents;
pub use logs::{Keep, LOG_NAME, Log};
