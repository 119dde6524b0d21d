//! Many matches, and what they prove.
//!
//! [`Schedule::play`] and [`Summary::new`] do the work; the commands add storage.

mod cluster;
pub(crate) mod command;
mod identity;
pub(crate) mod merge;
mod schedule;
mod statistics;
mod store;
mod summary;

pub(crate) use cluster::Shard;
pub(crate) use identity::{Entrant, build_of};
pub use schedule::{Logs, Played, Schedule};
pub use statistics::{Estimate, Sequential, Verdict};
pub(crate) use store::{read as read_stored, write as write_stored};
pub use summary::{Record, Summary};

/// The version of the stored files and of the JSON summary.
const FORMAT: u32 = 1;

fn print(summary: &Summary, json: bool) -> anyhow::Result<()> {
    crate::output::print(summary, json)?;
    anyhow::ensure!(
        summary.counted > 0 || summary.void.is_empty(),
        "every match was void"
    );
    Ok(())
}
