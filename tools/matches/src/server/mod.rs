//! A server as a process, with the teams that join it over UDP.

mod agent_commands;
mod command_log;
mod ports;
mod program;
mod running;
mod shirts;

pub use command_log::Scoreboard;
pub use ports::{HOST, Ports};
pub use program::Server;
pub use running::{RunningServer, ServerSetup, Void};
