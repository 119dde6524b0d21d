//! Many matches, and what they prove.
//!
//! [`Schedule::play`] and [`Summary::new`] do the work; a [`Series`] adds storage.

mod identity;
mod merge;
mod resume;
mod schedule;
mod shard;
mod statistics;
mod store;
mod summary;
mod text;

pub use elftal_review::results::Played;
pub use identity::build_of;
pub use merge::merge;
pub use resume::Series;
pub use schedule::{Logs, Schedule};
pub use shard::Shard;
pub use statistics::Sequential;
pub use statistics::{Estimate, Verdict};
pub use summary::{Record, Summary};
pub(crate) use text::signed;
