//! A player for the RoboCup 3D Soccer Simulation League: the T1 robot on RCSSServerMJ.
//!
//! Modules depend only leftwards:
//! `body <- field <- config, protocol <- world <- team, actions, head <- behaviours <- mind <- agent <- runtime`.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod actions;
mod agent;
mod behaviours;
pub mod body;
pub mod config;
pub mod field;
mod head;
mod mind;
pub mod protocol;
pub mod runtime;
mod team;
mod world;

pub use agent::Humanoid;
pub use behaviours::Task;
pub use config::Config;
pub use head::Gaze;
pub use mind::{Identity, Mind, Thought};
pub use team::Job;
pub use world::Posture;
