//! The statistics of one match, and of many.

mod discipline;
mod figures;
mod mean;
mod report;
mod summary;
mod tally;
mod text;

pub(crate) use figures::GROUPS;
pub use mean::Mean;
pub use report::{Report, TeamReport};
pub use summary::{Spread, Summary, TeamSummary};
pub(crate) use tally::LONGEST_STEP;

/// The `version` of both JSON formats. New keys may appear without a change in it.
const VERSION: u32 = 1;
