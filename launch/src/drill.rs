//! `elftal drill`: a scenario played many times.

use std::fmt::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use argh::FromArgs;
use elftal_common::settings::Settings;
use elftal_matches::drill::{Drill, chapter};
use elftal_matches::server::{Scoreboard, Server};
use elftal_matches::team::{Guest, TeamOpener};
use elftal_matches::{Agents, Log};
use elftal_pages::live::Broadcast;
use elftal_trainer::{Episode, Report, Scenario};
use indicatif::ProgressBar;
use tempfile::TempDir;

use crate::flags::parse_seed;
use crate::output;

/// Play a scenario many times and report how it went; with no scenario, list the built-in ones.
#[derive(Default, FromArgs)]
#[argh(subcommand, name = "drill", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// the team under test: a settings file or a tournament folder (default Elftal)
    #[argh(option, arg_name = "TEAM")]
    pub ours: Option<PathBuf>,
    /// the opponents, likewise
    #[argh(option, arg_name = "TEAM")]
    pub theirs: Option<PathBuf>,
    /// the shell command that starts the team under test in its folder; it may hold {host}, {port}, {coach_port} and {name}
    #[argh(option, arg_name = "COMMAND")]
    pub ours_start: Option<String>,
    /// likewise for the opponents
    #[argh(option, arg_name = "COMMAND")]
    pub theirs_start: Option<String>,
    /// let this shell command play that shirt of the team under test, as in "11=python3 striker.py"; may be repeated
    #[argh(option, arg_name = "SHIRT=COMMAND")]
    pub seat: Vec<Guest>,
    /// how many episodes (default 200)
    #[argh(option, short = 'n')]
    pub episodes: Option<u32>,
    /// the seed of the episodes' starts, the player types and the practice server (default 0)
    #[argh(option, default = "0", from_str_fn(parse_seed))]
    pub seed: u32,
    /// use this rcssserver instead of the practice server
    #[argh(option, arg_name = "PATH")]
    pub server: Option<PathBuf>,
    /// step our own agents inside the practice server, which is many times faster
    #[argh(switch)]
    pub in_process: bool,
    /// keep the logs and the episodes (drill.episodes) in this folder
    #[argh(option, arg_name = "DIR")]
    pub out: Option<PathBuf>,
    /// write the replay page to this file
    #[argh(option, arg_name = "FILE")]
    pub html: Option<PathBuf>,
    /// show it live in the browser, where it can be paused
    #[argh(switch)]
    pub watch: bool,
    /// print the result as JSON
    #[argh(switch)]
    pub json: bool,
    /// a built-in scenario's name or a scenario file, then any options for the server
    #[argh(positional, arg_name = "SCENARIO")]
    pub words: Vec<String>,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        ensure!(
            !(self.watch && self.in_process),
            "--watch does not go with --in-process"
        );
        Broadcast::around(self.watch, |broadcast| self.perform(agents, broadcast))
    }

    pub(crate) fn perform(
        mut self,
        agents: Agents,
        broadcast: Option<&Arc<Broadcast>>,
    ) -> Result<()> {
        // Only the practice server can be slowed down from outside.
        if broadcast.is_some() && self.server.is_some() && !self.words.is_empty() {
            self.words.insert(1, "server::synch_mode=false".to_owned());
        }
        let Some((name, options)) = self.words.split_first() else {
            return output::print(&list()?, self.json);
        };
        ensure!(
            !self.in_process || self.server.is_none(),
            "--in-process does not go with --server"
        );
        let scratch = TempDir::new().context("cannot make a temporary folder")?;
        let folder = self.out.as_deref().unwrap_or(scratch.path());
        let mut opener = TeamOpener::default();
        let teams = [
            opener
                .open(self.ours.as_deref(), self.ours_start.as_deref())?
                .hosting(self.seat.clone())?,
            opener.open(self.theirs.as_deref(), self.theirs_start.as_deref())?,
        ];
        let mut drill = Drill::new(name, teams, self.episodes, self.seed, options)?
            .before(broadcast.map(Broadcast::onlooker));
        if self.out.is_some() || self.html.is_some() {
            drill = drill.logged(folder, self.html.is_some());
        }

        let (mut report, mut chapters) = (Report::default(), Vec::new());
        let played = self.play(&drill, agents, broadcast.is_some(), &mut |episode| {
            report.add(episode);
            chapters.extend(self.html.is_some().then(|| chapter(episode)));
        });
        if report.episodes() > 0 {
            output::print(&report, self.json)?;
        }
        played?;
        if let Some(page) = &self.html {
            let log = Log::Game
                .find_in(folder)
                .context("the server wrote no game log")?;
            crate::review::write_page(&log, &chapters, page, agents)?;
        }
        Ok(())
    }

    fn play(
        &self,
        drill: &Drill,
        agents: Agents,
        is_watched: bool,
        keep: &mut dyn FnMut(&Episode),
    ) -> Result<()> {
        if self.in_process {
            let bar = output::progress_bar(drill.episodes().into());
            return drill.play_in_process(agents, &mut |episode| {
                keep(episode);
                bar.inc(1);
            });
        }
        let server = self.server.clone().map_or(Server::Practice, Server::Real);
        let spinner = if is_watched {
            ProgressBar::hidden()
        } else {
            output::spinner()
        };
        let mut show = |board: Scoreboard| spinner.set_message(format!("cycle {}", board.cycle));
        drill.play_as_processes(&server, &mut show, keep)
    }
}

fn list() -> Result<String> {
    let (mut text, mut settings) = (String::new(), Settings::default());
    for name in Scenario::built_in() {
        settings.set("trainer.scenario_file", format!("scenarios/{name}.toml"))?;
        writeln!(text, "{name:20}{}", Scenario::selected(&settings)?.about)?;
    }
    Ok(text)
}
