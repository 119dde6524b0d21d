//! `elftal rerun`: a flight recording, played to today's build.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_common::files::Draft;
use elftal_common::runtime::belief_line;
use elftal_common::runtime::recording::Reader;
use elftal_common::settings::Settings;
use elftal_matches::Agents;
use elftal_matches::rerun::{Rerun, recordings};

use crate::output;

/// Feed a flight recording to its agent, and say where the commands first differ.
#[derive(FromArgs)]
#[argh(subcommand, name = "rerun")]
pub(crate) struct Args {
    /// a recording, or a folder of them
    #[argh(positional)]
    recording: PathBuf,
    /// show each decision, compare and log only from this cycle on
    #[argh(option)]
    from: Option<u32>,
    /// stop after this cycle
    #[argh(option)]
    to: Option<u32>,
    /// use these settings, not the recorded ones
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// write the beliefs of this run to a file, as JSON Lines
    #[argh(option)]
    beliefs: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        ensure!(
            self.from.unwrap_or(0) <= self.to.unwrap_or(u32::MAX),
            "--from is after --to"
        );
        let paths = recordings(&self.recording)?;
        let rerun = Rerun {
            agents,
            settings: self.config.as_ref().map(Settings::load).transpose()?,
            from: self.from,
            to: self.to,
        };
        let mut beliefs = self.beliefs_file()?;
        let mut differing = 0;
        for path in &paths {
            let comparison = rerun.compare(path, |time, commands, insight| {
                if let Some((file, insight)) = beliefs.as_mut().zip(insight.as_ref()) {
                    writeln!(file, "{}", belief_line(insight))?;
                }
                if self.from.is_none() {
                    return Ok(());
                }
                let reason =
                    insight.map_or_else(String::new, |insight| format!(" {}", insight.reason));
                output::print(&format!("{time} {commands}{reason}\n"), false)
            })?;
            output::print(&format!("{}: {comparison}\n", path.display()), false)?;
            differing += usize::from(comparison.differs());
        }
        beliefs.map(Draft::finish).transpose()?;
        ensure!(
            differing == 0,
            "{differing} of {} did not re-run as recorded",
            paths.len()
        );
        Ok(())
    }

    fn beliefs_file(&self) -> Result<Option<Draft>> {
        let Some(path) = &self.beliefs else {
            return Ok(None);
        };
        ensure!(
            !(path.is_file() && Reader::open(path).is_ok()),
            "--beliefs would overwrite the recording {}",
            path.display()
        );
        Ok(Some(Draft::new(path)?))
    }
}
