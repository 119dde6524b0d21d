//! `elftal review`: statistics and the replay page of a match, or the sums of a folder of them.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use argh::FromArgs;
use elftal_matches::Agents;
use elftal_matches::team::Origin;
use elftal_review::log::{GameLog, game_logs_in};
use elftal_review::page::{Decisions, Episode, Page};
use elftal_review::stats::{Report, Summary};
use serde::Serialize;

/// Print the statistics of a match, write its replay page, or sum many matches.
#[derive(FromArgs)]
#[argh(subcommand, name = "review", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a game log (.rcg or .rcg.gz); or several, or folders of them, to sum
    #[argh(positional)]
    logs: Vec<PathBuf>,
    /// print JSON instead of text
    #[argh(switch)]
    json: bool,
    /// write the replay page of one match to this file
    #[argh(option, arg_name = "FILE")]
    html: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> anyhow::Result<()> {
        ensure!(!self.logs.is_empty(), "name a game log or a folder of them");
        let logs = find_logs(&self.logs)?;
        let report = match (&logs[..], &self.html) {
            ([log], Some(page)) => write_page(log, &[], page, agents)?,
            (_, Some(_)) => bail!("--html shows one match, but there are {}", logs.len()),
            ([log], None) if !self.logs[0].is_dir() => Report::read(log)?,
            (_, None) => {
                let summary = sum(&logs)?;
                return self.print(&summary, &summary.warnings);
            }
        };
        self.print(&report, &report.warnings)
    }

    fn print(
        &self,
        result: &(impl Display + Serialize),
        warnings: &[String],
    ) -> anyhow::Result<()> {
        let printed = crate::output::print(result, self.json);
        for warning in warnings {
            crate::output::note(format!("elftal: warning: {warning}"));
        }
        printed
    }
}

fn find_logs(paths: &[PathBuf]) -> anyhow::Result<Vec<PathBuf>> {
    let mut logs = Vec::new();
    for path in paths {
        if path.is_dir() {
            let found =
                game_logs_in(path).with_context(|| format!("cannot list {}", path.display()))?;
            ensure!(
                !found.is_empty(),
                "{} holds no .rcg or .rcg.gz file",
                path.display()
            );
            logs.extend(found);
        } else {
            logs.push(path.clone());
        }
    }
    Ok(logs)
}

/// An unreadable log is left out with a warning, unless all are.
fn sum(logs: &[PathBuf]) -> anyhow::Result<Summary> {
    let mut summary = Summary::default();
    for log in logs {
        match Report::read(log) {
            Ok(report) => {
                let known = |teams: [Origin; 2]| teams.map(|it| Some((it.checksum, it.path)));
                summary.add_from(&report, Origin::beside(log).map(known).unwrap_or_default());
            }
            Err(error) => summary.warnings.push(format!("left out: {error}")),
        }
    }
    ensure!(
        !summary.logs.is_empty(),
        "no log could be read\n{}",
        summary.warnings.join("\n")
    );
    summary.tell_namesakes_apart();
    Ok(summary)
}

/// Writes the replay page of a game log, with the command log and flight recordings beside it.
pub(crate) fn write_page(
    game_log: &Path,
    episodes: &[Episode],
    page: &Path,
    agents: Agents,
) -> anyhow::Result<Report> {
    let is_the_log = page
        .canonicalize()
        .is_ok_and(|page| game_log.canonicalize().is_ok_and(|log| log == page));
    ensure!(
        !is_the_log,
        "the page would overwrite {}",
        game_log.display()
    );
    let log = GameLog::read(game_log)?;
    let mut report = Report::with_commands_beside(&log, game_log);
    let rebuild = |header: &_| agents.rebuild(header).ok();
    let decisions = &Decisions::explained(&log, game_log, &mut report.warnings, &rebuild)?;
    let content = Page {
        log: &log,
        report: &report,
        episodes,
        decisions,
    };
    content.write(page)?;
    Ok(report)
}
