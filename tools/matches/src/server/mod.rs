//! A server as a process, with the teams that join it over UDP.

mod agent_commands;
mod command_log;
mod joining;
mod onlooker;
mod options;
mod ports;
mod program;
mod running;
mod shirts;
mod visitors;
mod watch;
mod watched;

pub(crate) use agent_commands::league_start;
pub use command_log::Scoreboard;
pub use onlooker::Onlooker;
pub(crate) use options::Options;
pub use ports::{HOST, Ports};
pub use program::Server;
pub use running::RunningServer;
pub(crate) use running::ServerSetup;
pub(crate) use running::Void;
pub use visitors::Visitors;
