//! `elftal review`: statistics and the replay page of a match, the sums of many, or a report on one team.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use anyhow::{bail, ensure};
use argh::FromArgs;
use elftal_matches::Agents;
use elftal_matches::team::Origin;
use elftal_review::log::GameLog;
use elftal_review::page::{Decisions, Episode, Page};
use elftal_review::paper::{Format, Grid};
use elftal_review::stats::{Report, Summary};
use serde::Serialize;

use crate::scout::scout;
use crate::{logs, output};

/// Print the statistics of a match, write its replay page, sum many matches, or scout a team.
#[derive(FromArgs)]
#[argh(subcommand, name = "review", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a game log (.rcg, .rcg.gz or .tar.gz); or several, or folders of them, to sum
    #[argh(positional)]
    logs: Vec<PathBuf>,
    /// report on the team of this name alone
    #[argh(option, arg_name = "NAME")]
    team: Option<String>,
    /// with --team: write settings for a sparring partner who stands as that team does
    #[argh(option, arg_name = "FILE")]
    style: Option<PathBuf>,
    /// print JSON instead of text
    #[argh(switch)]
    json: bool,
    /// print only the tables, as markdown or latex
    #[argh(option)]
    format: Option<Format>,
    /// write the replay page of one match, or the report on a team, to this file
    #[argh(option, arg_name = "FILE")]
    html: Option<PathBuf>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> anyhow::Result<()> {
        output::check_format(self.json, self.format)?;
        let logs = logs::find(&self.logs)?;
        if let Some(page) = &self.html {
            logs.iter()
                .chain(&self.logs)
                .try_for_each(|log| ensure_spares(log, page))?;
        }
        if let Some(team) = &self.team {
            let dossier = scout(team, &logs, self.html.as_deref(), self.style.as_deref())?;
            return self.print(&dossier, &dossier.grids(), &[]);
        }
        ensure!(self.style.is_none(), "--style needs --team");
        let report = match (&logs[..], &self.html) {
            ([log], Some(page)) => write_page(log, &[], page, agents)?,
            (_, Some(_)) => bail!(
                "--html shows one match or one --team, but there are {} matches",
                logs.len()
            ),
            ([log], None) if !self.logs[0].is_dir() => Report::read(log)?,
            (_, None) => {
                let summary = sum(&logs)?;
                return self.print(&summary, &[summary.grid()], &summary.warnings);
            }
        };
        self.print(&report, &[report.grid()], &report.warnings)
    }

    fn print(
        &self,
        result: &(impl Display + Serialize),
        grids: &[Grid],
        warnings: &[String],
    ) -> anyhow::Result<()> {
        let printed = output::print_tables(result, grids, self.json, self.format);
        output::warn(warnings);
        printed
    }
}

fn ensure_spares(log: &Path, page: &Path) -> anyhow::Result<()> {
    let is_the_log =
        (page.canonicalize()).is_ok_and(|page| log.canonicalize().is_ok_and(|log| log == page));
    ensure!(!is_the_log, "the page would overwrite {}", log.display());
    Ok(())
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
