//! What a running server does for its onlooker.

use std::process::Command;
use std::sync::Arc;

use anyhow::Result;

use super::onlooker::Onlooker;
use super::running::RunningServer;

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
