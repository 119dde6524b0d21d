//! From each kind of file to rows. What is damaged is read as far as it goes, with a warning.

mod datagram;
mod episodes;
mod events;
mod flight;
mod game;
mod results;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::log::{GameLog, LogError};
use anyhow::{Result, bail};
use elftal_common::runtime::recording;
use elftal_trainer::EpisodeReader;

use crate::tables::batches::{Batches, Output};
use crate::tables::inputs::{Input, Inputs};
use crate::tables::table::Name;
use results::Stored;

/// Reads the inputs one at a time, and gives `output` the `wanted` tables in batches of at most
/// so many `rows`: at least one batch of each. An input that cannot be read at all is left out
/// with a warning, and it is an error if all are.
pub fn read(inputs: &Inputs, wanted: &[Name], rows: usize, output: &mut dyn Output) -> Result<()> {
    let mut batches = Batches::new(wanted, rows.max(1), output);
    let mut any_read = false;
    for input in &inputs.0 {
        match Opened::new(input, batches.output) {
            Ok(opened) => {
                opened.add_rows(&mut batches)?;
                any_read = true;
            }
            Err(error) if inputs.count() == 1 => return Err(error),
            Err(error) => leave_out(&error, batches.output),
        }
        batches.output.advance()?;
    }
    if !any_read {
        bail!("none of the {} files could be read", inputs.count());
    }
    batches.finish()
}

fn leave_out(error: &anyhow::Error, output: &mut dyn Output) {
    output.warn(format!("left out: {error:#}"));
}

enum Opened<'a> {
    Game(&'a Path, Box<GameLog>, Option<Stored>),
    ResultAlone(Stored),
    Flight(&'a Path, Box<recording::Reader>),
    Episodes(&'a Path, EpisodeReader),
}

impl<'a> Opened<'a> {
    fn new(input: &'a Input, output: &mut dyn Output) -> Result<Self> {
        let (result, log) = match input {
            Input::File(path) => return Self::file(path),
            Input::Result(result, None) => return Ok(Self::ResultAlone(Stored::read(result)?)),
            Input::Result(result, Some(log)) => (result, log),
        };
        let stored = Stored::read(result).map_err(|error| leave_out(&error, output));
        match (GameLog::read(log), stored.ok()) {
            (Ok(game), stored) => Ok(Self::Game(log, Box::new(game), stored)),
            (Err(error), Some(stored)) => {
                leave_out(&error.into(), output);
                Ok(Self::ResultAlone(stored))
            }
            (Err(error), None) => Err(error.into()),
        }
    }

    /// The content tells the kind, whatever the name.
    fn file(path: &'a Path) -> Result<Self> {
        Ok(match GameLog::read(path) {
            Ok(game) => Self::Game(path, Box::new(game), None),
            Err(LogError::UnknownFormat { .. }) if starts_with(path, b"ELFTAL-FLIGHT") => {
                Self::Flight(path, Box::new(recording::Reader::open(path)?))
            }
            Err(LogError::UnknownFormat { .. }) if starts_with(path, b"ELFTAL-EPISODES") => {
                Self::Episodes(path, EpisodeReader::open(path)?)
            }
            Err(error @ LogError::UnknownFormat { .. }) => {
                bail!("{error}, a flight recording or a file of episodes")
            }
            Err(error) => return Err(error.into()),
        })
    }

    fn add_rows(self, batches: &mut Batches) -> Result<()> {
        match self {
            Self::Game(path, log, stored) => game::add(path, &log, stored.as_ref(), batches),
            Self::ResultAlone(stored) => results::add(None, Some(&stored), batches),
            Self::Flight(path, reader) => flight::add(&path.to_string_lossy(), *reader, batches),
            Self::Episodes(path, reader) => episodes::add(&path.to_string_lossy(), reader, batches),
        }
    }
}

fn starts_with<const N: usize>(path: &Path, magic: &[u8; N]) -> bool {
    let mut start = [0; N];
    // Opening a pipe for the second time would wait for ever.
    let file = path.is_file().then(|| File::open(path).ok()).flatten();
    file.is_some_and(|mut file| file.read_exact(&mut start).is_ok()) && start == *magic
}
