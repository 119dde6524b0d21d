//! A server process and its teams: started in order, watched, and stopped on drop.

use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use elftal_common::params::ServerParams;
use elftal_review::log::MatchResult;
use tempfile::TempDir;

use super::command_log::{CommandLog, Scoreboard};
use super::onlooker::Onlooker;
use super::options::Options;
use super::ports::Ports;
use super::program::{self, Server};
use super::watch::{Watched, likely_cause, pass_on_reports};
use crate::interrupt;
use crate::logs::{self, Log, LogFolder};
use crate::process::{Exit, Group, Usage};

const POLL: Duration = Duration::from_millis(20);
/// How long agents may take to join, and a server to take one step.
pub(super) const TIMEOUT: Duration = Duration::from_secs(30);
/// After so long without a step, the server is asked whether someone has paused it.
const PAUSE_CHECK: Duration = Duration::from_secs(5);
/// How long a server may take to end itself after the match.
const CLOSING_TIMEOUT: Duration = Duration::from_secs(3);
/// Steps for a coach to start choosing player types; HELIOS base's takes 11.
const COACH_STEPS: u64 = 40;
/// Quiet steps after which a coach has finished choosing, and the players have lined up.
const SETTLE_STEPS: u64 = 4;

/// Why a match does not count: an agent or the server failed it.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Void(pub String);

/// What a [`RunningServer`] needs to start its server.
pub struct ServerSetup<'a> {
    /// Which server.
    pub server: &'a Server,
    /// `server::name=value` and the like; later ones win, and any beats an included file.
    pub options: &'a [String],
    /// Seeds the player types, our agents and, on the practice server, the noise.
    pub seed: u32,
    /// Use ports 6000 to 6002 rather than free ones.
    pub standard_ports: bool,
    /// The folder for the logs and for every process's output.
    pub out: &'a Path,
}

/// A running server, with the teams that have joined it.
pub struct RunningServer {
    // Fields drop in this order: agents go before their server, and that before its ports.
    pub(super) teams: Vec<Watched>,
    server: Group,
    pub(super) ports: Ports,
    /// Keeps rcssserver from reading or writing the user's own configuration.
    _configuration: TempDir,
    pub(super) command_log: CommandLog,
    pub(super) out: PathBuf,
    pub(super) seed: u32,
    pub(super) onlooker: Option<Arc<dyn Onlooker>>,
    rules: ServerParams,
    /// Only the practice server can be paused from outside.
    is_practice: bool,
    folder: LogFolder,
    /// Whether the first team has any.
    pub(super) has_guests: bool,
    server_exit: Option<Exit>,
    last_step: (u64, Instant),
}

impl RunningServer {
    /// Starts the server, and waits until it listens.
    pub fn open(setup: &ServerSetup) -> Result<Self> {
        interrupt::check()?;
        let out = path::absolute(setup.out)?;
        let ports = if setup.standard_ports {
            Ports::standard()?
        } else {
            Ports::free()?
        };
        let options = Options::read(setup.options)?;
        program::check_options(&options)?;
        let folder = LogFolder::take(&out)?;
        let ([log_path, _], rules) = (Log::Commands.names_in(&out), options.rules());
        let configuration = TempDir::new().context("cannot make a temporary folder")?;
        let mut command = setup.server.command(&options, setup.seed, &ports, &out)?;
        let mut server = Group::new(out.join("server.log"))?;
        server.start(
            "the server",
            command.env("RCSS_CONF_DIR", configuration.path()),
        )?;
        let mut running = Self {
            teams: Vec::new(),
            server,
            ports,
            _configuration: configuration,
            command_log: CommandLog::new(log_path, &rules),
            rules,
            is_practice: *setup.server == Server::Practice,
            folder,
            onlooker: None,
            out,
            seed: setup.seed,
            has_guests: false,
            server_exit: None,
            last_step: (0, Instant::now()),
        };
        // A server that cannot start is the user's mistake, not a void match.
        match running.wait_for("the server did not start", CommandLog::has_begun) {
            Err(error) if error.is::<Void>() => bail!("{error}"),
            other => other.map(|()| running),
        }
    }

    /// The server's ports.
    pub fn ports(&self) -> &Ports {
        &self.ports
    }

    /// Starts another process, such as a trainer, which is watched and stopped like a team.
    pub fn start(&mut self, name: &str, command: &Command) -> Result<()> {
        let group = self.add_group(name, None)?;
        self.teams[group].group.start(name, command)
    }

    pub(super) fn add_group(&mut self, name: &str, side: Option<usize>) -> Result<usize> {
        let group = Group::new(self.out.join(format!("{name}.log")))?;
        // A team may play on without any process of its group, if the onlooker starts one.
        let side = side.filter(|_| self.seat_in(self.teams.len()).is_none());
        self.teams.push(Watched::new(name, group, side));
        Ok(self.teams.len() - 1)
    }

    /// Lets the coaches choose their player types, and starts the match.
    pub fn kick_off(&mut self) -> Result<()> {
        if self.command_log.kicked_off {
            bail!(Void(
                "the server kicked off before everyone had joined".into()
            ));
        }
        let all_joined = self.command_log.step;
        self.wait_for("the teams send no commands", |log| {
            let settled =
                log.teams
                    .iter()
                    .map(|team| match (team.coach_joined, team.coach_chose) {
                        (Some(joined), None) => joined + COACH_STEPS,
                        (_, chose) => chose.unwrap_or_default().max(all_joined) + SETTLE_STEPS,
                    });
            settled.max() <= Some(log.step)
        })?;
        let _monitor = program::kick_off(&self.ports)?;
        self.wait_for("the server did not kick off", |log| log.kicked_off)
    }

    /// Waits a moment, and says whether the match is still on. Fails with [`Void`] if an agent or
    /// the server has failed, and with [`interrupt::Interrupted`] after Ctrl-C.
    pub fn is_playing(&mut self) -> Result<bool> {
        self.poll()?;
        if self.is_held()? || self.command_log.step != self.last_step.0 {
            self.last_step = (self.command_log.step, Instant::now());
        } else if self.last_step.1.elapsed() > PAUSE_CHECK && self.is_directed() {
            self.last_step.1 = Instant::now();
        } else if self.last_step.1.elapsed() > TIMEOUT {
            bail!(Void(format!(
                "the server stalled at cycle {}",
                self.command_log.board.cycle
            )));
        }
        Ok(!self.command_log.over)
    }

    /// How the match stands.
    pub fn scoreboard(&self) -> Scoreboard {
        self.command_log.board
    }

    /// Who has won, or leads.
    pub fn result(&self) -> MatchResult {
        self.command_log.result(&self.rules)
    }

    /// The names under which the teams have joined, the left one first.
    pub fn team_names(&self) -> Vec<String> {
        let teams = self.command_log.teams.iter();
        teams.map(|team| team.name.clone()).collect()
    }

    /// Stops everything, and compresses the logs if the options ask for it. Returns what the server cost, and each team in the order of starting.
    pub fn close(mut self) -> Result<(Usage, Vec<Usage>)> {
        // rcssserver closes its logs inside a signal handler, so it is better left to end itself.
        let since = Instant::now();
        while self.command_log.over
            && self.server_exit.is_none()
            && since.elapsed() < CLOSING_TIMEOUT
        {
            thread::sleep(POLL);
            self.server_exit = self.server.exit();
        }
        self.teams.iter_mut().for_each(|team| team.group.dismiss());
        let outputs: Vec<_> = self
            .teams
            .iter()
            .map(|team| team.group.log().to_owned())
            .collect();
        let teams = self
            .teams
            .into_iter()
            .map(|team| team.group.stop())
            .collect();
        outputs
            .iter()
            .take(usize::from(self.has_guests))
            .for_each(|output| pass_on_reports(output));
        let failed = self.server_exit.is_some_and(|exit| exit.failure.is_some());
        let lost_a_log = (self.is_practice && self.command_log.over && failed)
            .then(|| likely_cause(self.server.log()));
        let server = self.server.stop();
        self.onlooker.inspect(|onlooker| onlooker.server_ended());
        if let Some(why) = lost_a_log {
            bail!("the server could not finish its logs{why}");
        }
        logs::compress(&self.out, &self.rules)?;
        self.folder.finish();
        Ok((server, teams))
    }

    pub(super) fn wait_for(
        &mut self,
        failure: &str,
        ready: impl Fn(&CommandLog) -> bool,
    ) -> Result<()> {
        match self.happens_within(TIMEOUT, ready)? {
            true => Ok(()),
            false => bail!(Void(failure.to_owned())),
        }
    }

    pub(super) fn happens_within(
        &mut self,
        limit: Duration,
        ready: impl Fn(&CommandLog) -> bool,
    ) -> Result<bool> {
        let mut since = Instant::now();
        while !ready(&self.command_log) {
            if self.is_held()? || since.elapsed() > limit && self.is_directed() {
                since = Instant::now();
            } else if since.elapsed() > limit {
                return Ok(false);
            }
            self.poll()?;
        }
        Ok(true)
    }

    fn is_directed(&self) -> bool {
        self.is_practice && program::has_director(&self.ports).is_ok()
    }

    fn poll(&mut self) -> Result<()> {
        thread::sleep(POLL);
        interrupt::check()?;
        let failure = self.failed_process();
        if failure.is_some() {
            // The log may not yet show the final whistle, after which any ending is fine.
            thread::sleep(POLL * 10);
        }
        self.command_log.catch_up();
        match failure
            .filter(|_| !self.command_log.over)
            .or_else(|| self.command_log.absentee())
        {
            Some(cause) => bail!(Void(cause)),
            None => Ok(()),
        }
    }

    fn failed_process(&mut self) -> Option<String> {
        if let Some(exit) = self.server.exit() {
            let (cycle, how) = (self.command_log.board.cycle, exit.failure.as_deref());
            let (how, why) = (how.unwrap_or("by itself"), likely_cause(self.server.log()));
            let cause = format!("{} ended at cycle {cycle} ({how}){why}", exit.name);
            self.server_exit = Some(exit);
            return Some(cause);
        }
        let mut teams = self.teams.iter_mut();
        teams.find_map(|team| team.failure(&self.command_log))
    }
}
