//! A practice server that follows rcssserver 19.
//!
//! [`Table`] steps agents inside the simulator; [`serve`] lets any team's processes join over UDP.
//! Both drive the same stadium, which does no I/O.

mod config;
#[cfg(test)]
mod conformance;
mod log_files;
mod logs;
mod monitor;
mod network;
mod player;
mod player_types;
mod referee;
mod show;
mod stadium;
mod table;
#[cfg(test)]
mod tests;

pub use config::{Config, ConfigError};
pub use network::{ServeError, serve};
pub use stadium::Scoreline;
pub use table::{Table, TableError};
