//! A practice server that follows rcssserver 19.
//!
//! [`InProcessServer`] steps agents inside the simulator; [`serve`] lets any team's processes join over UDP.
//! Both drive the same simulation, which does no I/O.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod config;
mod config_file;
#[cfg(test)]
mod conformance;
mod in_process;
mod log_files;
mod logs;
mod monitor;
mod network;
mod player;
mod player_types;
mod show;
mod simulation;
mod stopwatch;
#[cfg(test)]
mod tests;

pub use config::Config;
pub use config_file::ConfigError;
pub use config_file::ServerOption;
pub use in_process::InProcessError;
pub use in_process::{Figure, InProcessServer, Scene};
pub use network::ServeError;
pub use network::serve;
pub use simulation::Scoreline;
