//! `elftal merge`.

use std::path::PathBuf;

use anyhow::Result;
use argh::FromArgs;
use elftal_matches::series::merge;
use elftal_review::paper::Format;

/// Sum up a series from its folder, or from the folders of its shards.
#[derive(FromArgs)]
#[argh(subcommand, name = "merge")]
pub(crate) struct Args {
    /// folders that `elftal series` wrote
    #[argh(positional)]
    folders: Vec<PathBuf>,
    /// also gather the results in this folder, from which the series can be resumed
    #[argh(option)]
    out: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
    /// print only the tables, as markdown or latex
    #[argh(option)]
    format: Option<Format>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        crate::output::check_format(self.json, self.format)?;
        crate::play_series::print(
            &merge(&self.folders, self.out.as_deref())?,
            self.json,
            self.format,
        )
    }
}
