//! Someone who watches a match between processes, and may hold it up or start one agent himself.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::ports::Ports;

/// What a running server asks of someone who watches its match.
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
