//! The results of matches, as a series stores them.

mod file;
mod outcome;

pub use file::{LOGS, PLAN, RESULTS, StoredResult};
pub use outcome::{Outcome, Played, Usage};
