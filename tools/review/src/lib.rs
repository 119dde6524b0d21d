//! Reads logs and stored results, and makes statistics, tables and the replay page of them.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod coaching;
#[cfg(feature = "export")]
pub mod export;
pub mod formation;
pub mod log;
pub mod page;
pub mod paper;
pub mod picture;
pub mod play;
pub mod results;
pub mod scouting;
pub mod stats;
pub mod stored;
pub mod tables;
