//! Runs the humanoid's matches and drills on RCSSServerMJ, and judges them from what the server shows a monitor.
#![warn(
    missing_docs,
    unreachable_pub,
    clippy::print_stdout,
    clippy::print_stderr
)]

pub mod drill;
pub mod gait;
pub mod game;
mod noise;
mod opponent;
mod pack;
mod picture;
mod replay;
pub mod rerun;
mod server;
mod tally;

pub use noise::Flaws;
pub use opponent::Opponent;
pub use pack::pack;
pub use server::find_server;

/// Is told often how much of the work is done, from 0 to 1, and how it stands. An error stops the work and all its processes.
pub type Progress<'a> = &'a mut dyn FnMut(f32, &str) -> anyhow::Result<()>;
