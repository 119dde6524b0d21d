//! A server process and its teams: started in order, watched, and stopped on drop.

use std::path::{self, Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};
use std::{fs, thread};

use anyhow::{Context, Result, bail};
use tempfile::TempDir;

use super::agent_commands::AgentCommands;
use super::command_log::{CommandLog, JoinedTeam, Scoreboard};
use super::ports::Ports;
use super::program::{self, Server};
use crate::interrupt;
use crate::logs::{Keep, LOG_NAME};
use crate::process::{Exit, Group, Usage};
use crate::team::{COACH, KEEPER, Team};

const POLL: Duration = Duration::from_millis(20);
/// How long agents may take to join, and a server to take one step.
pub(super) const TIMEOUT: Duration = Duration::from_secs(30);
/// How long a server may take to end itself after the match.
const CLOSING_TIMEOUT: Duration = Duration::from_secs(3);
/// Steps for a coach to start choosing player types; HELIOS base's takes 11.
const COACH_STEPS: u64 = 40;
/// Quiet steps after which a coach has finished choosing, and the players have lined up.
const SETTLE_STEPS: u64 = 4;

/// Why a match does not count: an agent or the server failed it.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Void(pub String);

/// What a [`RunningServer`] needs to start its server.
pub struct ServerSetup<'a> {
    /// Which server.
    pub server: &'a Server,
    /// `server::name=value` and the like; later ones win.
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
    pub(super) teams: Vec<(String, Group)>,
    server: Group,
    pub(super) ports: Ports,
    /// Keeps rcssserver from reading or writing the user's own configuration.
    _configuration: TempDir,
    pub(super) command_log: CommandLog,
    pub(super) out: PathBuf,
    pub(super) seed: u32,
    server_exit: Option<Exit>,
    last_step: (u64, Instant),
}

impl RunningServer {
    /// Starts the server, and waits until it listens.
    pub fn open(setup: &ServerSetup) -> Result<Self> {
        interrupt::check()?;
        let out = path::absolute(setup.out)?;
        fs::create_dir_all(&out).with_context(|| format!("cannot make {}", out.display()))?;
        let ports = if setup.standard_ports {
            Ports::standard()?
        } else {
            Ports::free()?
        };
        program::check_options(setup.options, &ports)?;
        let log_path = out.join(LOG_NAME).with_extension("rcl");
        if log_path.exists() {
            fs::remove_file(&log_path)
                .with_context(|| format!("cannot replace {}", log_path.display()))?;
        }
        let configuration = TempDir::new().context("cannot make a temporary folder")?;
        let mut command = setup
            .server
            .command(setup.options, setup.seed, &ports, &out)?;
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
            command_log: CommandLog::new(log_path),
            out,
            seed: setup.seed,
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

    /// Starts a team and waits until all of it has joined. The first team plays on the left.
    pub fn field(&mut self, team: &Team, keep: Keep) -> Result<()> {
        let (side, out) = (self.command_log.teams.len(), self.out.clone());
        let commands = AgentCommands {
            team,
            seed: self.seed,
            keep,
            out: &out,
        };
        let group = self.add_group(&team.name)?;
        // The keeper goes first to get shirt 1, and a coach is refused until he has players.
        let waves = [
            ("the keeper", KEEPER..=KEEPER, team.players > 0),
            (
                "a field player",
                KEEPER + 1..=team.players,
                team.players > 1,
            ),
            ("the coach", COACH..=COACH, team.coach),
        ];
        for (who, numbers, _) in waves.into_iter().filter(|&(_, _, comes)| comes) {
            let last = *numbers.end();
            for number in numbers {
                if let Some(command) = commands.command(number, &self.ports)? {
                    self.teams[group]
                        .1
                        .start(&format!("agent {number}"), &command)?;
                }
            }
            let joined = |team: &JoinedTeam| match last {
                COACH => team.coach_joined.is_some(),
                _ => team.players.len() >= last.into(),
            };
            let failure = format!(
                "{who} of {} never joined (see {})",
                team.name,
                self.teams[group].1.log().display()
            );
            self.wait_for(&failure, |log| log.teams.get(side).is_some_and(joined))?;
        }
        Ok(())
    }

    /// Starts another process, such as a trainer, which is watched and stopped like a team.
    pub fn start(&mut self, name: &str, command: &Command) -> Result<()> {
        let group = self.add_group(name)?;
        self.teams[group].1.start(name, command)
    }

    pub(super) fn add_group(&mut self, name: &str) -> Result<usize> {
        let group = Group::new(self.out.join(format!("{name}.log")))?;
        self.teams.push((name.to_owned(), group));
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
        if self.command_log.step != self.last_step.0 {
            self.last_step = (self.command_log.step, Instant::now());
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

    /// Stops everything. Returns what the server cost, and each team in the order of starting.
    pub fn close(mut self) -> (Usage, Vec<Usage>) {
        // rcssserver closes its logs inside a signal handler, so it is better left to end itself.
        let since = Instant::now();
        while self.command_log.over
            && self.server_exit.is_none()
            && since.elapsed() < CLOSING_TIMEOUT
        {
            thread::sleep(POLL);
            self.server_exit = self.server.exit();
        }
        self.teams.iter_mut().for_each(|(_, group)| group.dismiss());
        let teams = self
            .teams
            .into_iter()
            .map(|(_, group)| group.stop())
            .collect();
        (self.server.stop(), teams)
    }

    pub(super) fn wait_for(
        &mut self,
        failure: &str,
        ready: impl Fn(&CommandLog) -> bool,
    ) -> Result<()> {
        let since = Instant::now();
        while !ready(&self.command_log) {
            if since.elapsed() > TIMEOUT {
                bail!(Void(failure.to_owned()));
            }
            self.poll()?;
        }
        Ok(())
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
        let cycle = self.command_log.board.cycle;
        let describe = |who: &str, how: &str, group: &Group| {
            format!(
                "{who} ended at cycle {cycle} ({how}){}",
                likely_cause(group.log())
            )
        };
        if let Some(exit) = self.server.exit() {
            let cause = describe(
                &exit.name,
                exit.failure.as_deref().unwrap_or("by itself"),
                &self.server,
            );
            self.server_exit = Some(exit);
            return Some(cause);
        }
        self.teams.iter_mut().find_map(|(team, group)| {
            let (name, how) = std::iter::from_fn(|| group.exit())
                .find_map(|exit| Some((exit.name, exit.failure?)))?;
            Some(describe(&format!("{name} of {team}"), &how, group))
        })
    }
}

/// The line of a log that most likely says what went wrong, and where to read the rest.
fn likely_cause(log: &Path) -> String {
    let bytes = fs::read(log).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    // rcssserver follows its complaint with pages of help.
    let complaint = lines
        .clone()
        .find(|line| line.starts_with("Error") || line.contains("error:"));
    complaint
        .or(lines.next_back())
        .map_or_else(String::new, |line| {
            let line: String = line
                .chars()
                .filter(|letter| !letter.is_control())
                .take(200)
                .collect();
            format!(": {line} (see {})", log.display())
        })
}
