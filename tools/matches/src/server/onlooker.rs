//! Someone who watches a match between processes, and may hold it up or start one agent himself.

use std::path::Path;
use std::process::Command;
use std::sync::Arc;

use anyhow::Result;

use super::ports::Ports;
use super::running::RunningServer;

/// What a [`RunningServer`] asks of someone who watches its match.
pub trait Onlooker: Send + Sync {
    /// The server listens, and writes its logs in `out`. Nobody has joined yet.
    fn server_started(&self, ports: &Ports, out: &Path) -> Result<()>;

    /// The number, in the league's terms, of the first team's agent whom he starts himself.
    fn seat(&self) -> Option<u8>;

    /// Adds to the command of any agent.
    fn prepare(&self, command: &mut Command);

    /// Starts the agent of [`Onlooker::seat`], or has the user do so.
    fn take_seat(&self, command: Command) -> Result<()>;

    /// Whether the match stands still on purpose, so that no time limit applies. It is asked many
    /// times a second, and an error ends the match.
    fn is_holding(&self) -> Result<bool>;

    /// The server has ended, and its folder may soon be gone.
    fn server_ended(&self);
}

impl RunningServer {
    /// Lets someone watch. It must come before the teams do.
    pub(crate) fn admit(&mut self, onlooker: Option<&Arc<dyn Onlooker>>) -> Result<()> {
        self.onlooker = onlooker.cloned();
        onlooker.map_or(Ok(()), |onlooker| {
            onlooker.server_started(&self.ports, &self.out)
        })
    }

    pub(super) fn is_held(&self) -> Result<bool> {
        self.onlooker
            .as_ref()
            .map_or(Ok(false), |onlooker| onlooker.is_holding())
    }

    /// The number of this group's agent whom the onlooker starts.
    pub(super) fn seat_in(&self, group: usize) -> Option<u8> {
        self.onlooker.as_ref()?.seat().filter(|_| group == 0)
    }

    /// The command that starts an agent, or `None` if the onlooker has seen to that.
    pub(super) fn offer(
        &self,
        group: usize,
        number: u8,
        usual: &Command,
    ) -> Result<Option<Command>> {
        let mut command = copy(usual);
        if let Some(onlooker) = &self.onlooker {
            onlooker.prepare(&mut command);
            if self.seat_in(group) == Some(number) {
                return onlooker.take_seat(command).map(|()| None);
            }
        }
        Ok(Some(command))
    }
}

fn copy(command: &Command) -> Command {
    let mut copy = Command::new(command.get_program());
    let variables = command.get_envs();
    copy.args(command.get_args())
        .envs(variables.filter_map(|(name, value)| Some((name, value?))));
    if let Some(folder) = command.get_current_dir() {
        copy.current_dir(folder);
    }
    copy
}
