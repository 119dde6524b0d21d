//! `elftal export`: logs, recordings, episodes and series as tables.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_review::export::{Format, Progress, export};
use elftal_review::tables::{Inputs, Name};

use crate::output::{note, print, progress_bar};

/// Write logs, recordings, episodes or series as tables, in Parquet or CSV.
#[derive(FromArgs)]
#[argh(subcommand, name = "export", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// game logs, flight recordings or episodes; or folders of game logs or series
    #[argh(positional)]
    inputs: Vec<PathBuf>,
    /// the folder for the tables (default: tables)
    #[argh(
        option,
        short = 'o',
        arg_name = "FOLDER",
        default = "\"tables\".into()"
    )]
    out: PathBuf,
    /// parquet (the default) or csv
    #[argh(option, default = "Format::Parquet")]
    format: Format,
    /// write only this table: tracking, events, commands or matches; can be repeated
    #[argh(option, arg_name = "NAME")]
    table: Vec<Name>,
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(!self.inputs.is_empty(), "name a log, or a folder of them");
        let inputs = Inputs::find(&self.inputs)?;
        let tables = match &self.table[..] {
            [] => Name::ALL,
            chosen => chosen,
        };
        let bar = progress_bar(inputs.count() as u64);
        let mut show = |progress| {
            match progress {
                Progress::Warning(text) => bar.suspend(|| note(format!("elftal: warning: {text}"))),
                Progress::Advanced => bar.inc(1),
                Progress::Working => {}
            }
            Ok(elftal_matches::interrupt::check()?)
        };
        let written = export(&inputs, tables, self.format, &self.out, &mut show)?;
        drop(bar);
        let lines: String = written.iter().map(|file| format!("{file}\n")).collect();
        print(&lines, false)
    }
}
