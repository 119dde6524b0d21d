//! `elftal humanoid rerun`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_humanoid::Config;
use elftal_humanoid_matches::rerun::rerun;

use crate::output;

/// Feed a robot's recording to today's build, and say where the commands first differ. This needs no server.
#[derive(FromArgs)]
#[argh(subcommand, name = "rerun")]
pub(super) struct Args {
    /// a .humanoid file
    #[argh(positional)]
    recording: PathBuf,
    /// show each decision, and compare only from this second of the server's clock on
    #[argh(option, arg_name = "SECONDS")]
    from: Option<f32>,
    /// stop after this second
    #[argh(option, default = "f32::INFINITY", arg_name = "SECONDS")]
    to: f32,
    /// use these settings, not the recorded ones
    #[argh(option, short = 'c', arg_name = "PATH")]
    config: Option<PathBuf>,
}

impl Args {
    pub(super) fn run(self) -> Result<()> {
        let times = self.from.unwrap_or(0.0)..=self.to;
        ensure!(!times.is_empty(), "--from is after --to");
        let config = self.config.as_deref().map(Config::load).transpose()?;
        let comparison = rerun(&self.recording, config, times, |line| match self.from {
            Some(_) => output::print(&(line + "\n"), false),
            None => Ok(()),
        })?;
        ensure!(
            comparison.cycles > 0,
            "{} has no cycle to compare in that time",
            self.recording.display()
        );
        let verdict = format!("{}: {comparison}", self.recording.display());
        ensure!(comparison.first_difference.is_none(), verdict);
        output::print(&(verdict + "\n"), false)
    }
}
