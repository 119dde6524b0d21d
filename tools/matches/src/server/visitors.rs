//! A tournament folder's processes, at a server that runs in this process. It needs none of our programs.

use std::fs::{self, File};
use std::os::unix::process::CommandExt;
use std::process::{Child, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use elftal_common::agent::Agent;
use elftal_sim::InProcessServer;
use rustix::process::{Pid, Signal, kill_process_group};
use tempfile::NamedTempFile;

use super::agent_commands::of_folder;
use super::ports::Ports;
use super::running::TIMEOUT;
use crate::team::{COACH, KEEPER, Team};

/// Steps after the last one has joined. A coach needs them to choose his player types.
const SETTLING_STEPS: u32 = 25;

/// Dropping it ends the processes.
pub struct Visitors {
    team: Team,
    ports: Ports,
    output: NamedTempFile,
    started: Vec<Child>,
    /// A forked copy of this process must leave them alone.
    owner: u32,
}

impl Visitors {
    /// Claims ports for a team that has not been started yet.
    pub fn new(team: &Team) -> Result<Self> {
        Ok(Self {
            ports: if team.needs_standard_ports() {
                Ports::standard()?
            } else {
                Ports::free()?
            },
            team: team.clone(),
            output: NamedTempFile::new().context("cannot make a temporary file")?,
            started: Vec::new(),
            owner: std::process::id(),
        })
    }

    /// What the server must be configured with.
    pub fn server_options(&self) -> [String; 3] {
        self.ports.server_options()
    }

    /// Starts the team, and waits until all of it has joined.
    pub fn join<'a, A: AsRef<dyn Agent + 'a> + AsMut<dyn Agent + 'a>>(
        &mut self,
        server: &mut InProcessServer<'a, A>,
    ) -> Result<()> {
        server.open_door()?;
        for number in (KEEPER..=self.team.players).chain(self.team.coach.then_some(COACH)) {
            if let Some(mut command) = of_folder(&self.team, number, &self.ports)? {
                let output = || File::options().append(true).open(self.output.path());
                command
                    .stdin(Stdio::null())
                    .stdout(output()?)
                    .stderr(output()?)
                    .process_group(0);
                let child = command
                    .spawn()
                    .with_context(|| format!("cannot start {}", self.team.name))?;
                self.started.push(child);
            }
            let began = Instant::now();
            let has_joined = |(players, coach)| {
                if number == COACH {
                    coach
                } else {
                    players >= number.into()
                }
            };
            while !has_joined(server.visitors()) {
                let has_failed = |child: &mut Child| {
                    child
                        .try_wait()
                        .is_ok_and(|it| it.is_some_and(|it| !it.success()))
                };
                let goes_on = began.elapsed() < TIMEOUT && !self.started.iter_mut().any(has_failed);
                ensure!(
                    goes_on,
                    "agent {number} of {} never joined{}",
                    self.team.name,
                    self.last_words()
                );
                server.await_visitors();
            }
        }
        (0..SETTLING_STEPS).for_each(|_| server.await_visitors());
        Ok(())
    }

    /// The end of what the team has printed, to close an error with.
    pub fn last_words(&self) -> String {
        let text = fs::read(self.output.path()).unwrap_or_default();
        let end = String::from_utf8_lossy(&text[text.len().saturating_sub(400)..]);
        format!("; its last output was {:?}", end.trim())
    }
}

impl Drop for Visitors {
    fn drop(&mut self) {
        for child in self
            .started
            .iter_mut()
            .filter(|_| self.owner == std::process::id())
        {
            kill_process_group(Pid::from_child(child), Signal::KILL).ok();
            child.wait().ok();
        }
    }
}
