//! The offline trainer and its drills.
//!
//! A [`Scenario`] says where an episode starts and what ends it. The [`Trainer`] runs it over the
//! trainer protocol and hands over each [`Episode`], to be summed in a [`Report`] or kept with an
//! [`EpisodeWriter`]. A [`pupil`] is a player who exercises the scenario's one skill.
#![warn(missing_docs, unreachable_pub, unnameable_types)]

mod episode;
pub mod intervals;
mod judge;
mod practice;
mod program;
mod pupil;
mod report;
mod retake;
mod roster;
mod scenario;
mod trainer;

pub use episode::{Episode, EpisodeReader, EpisodeWriter, FileError, Header, PlayerState, State};
pub use program::main;
pub use pupil::{Cue, pupil};
pub use report::Report;
pub use scenario::{Event, Scenario};
pub use trainer::{Keep, Trainer};

use elftal_common::agent::{Agent, Setup};
use elftal_common::settings;

/// A trainer who runs the scenario that the settings name, and keeps nothing.
pub fn agent(setup: &Setup) -> Result<impl Agent + use<>, settings::Error> {
    Trainer::new(setup, |_| Ok(()))
}
