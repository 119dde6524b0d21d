//! The statistics of one match, and of many.

mod discipline;
mod figures;
mod report;
mod summary;
mod tally;
mod text;

pub(crate) use figures::GROUPS;
pub use report::{Report, TeamReport};
pub use summary::{Spread, Summary, TeamSummary};

/// The `version` of both JSON formats. New keys may appear without a change in it.
const VERSION: u32 = 1;
