//! Played episodes, and the file that keeps them for learning.
//!
//! A file is `ELFTAL-EPISODES`, a version byte, a [`Header`] and then [`Episode`]s until it ends.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use elftal_common::agent::Setup;
use elftal_common::geometry::{Cycles, Heading, Point, Velocity};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::Shirt;
use elftal_common::runtime::recording;
use elftal_common::settings::check_version;
use elftal_common::world::Team;
use serde::{Deserialize, Serialize};

use crate::{Event, Scenario};

const MAGIC: &[u8] = b"ELFTAL-EPISODES";
const VERSION: u8 = 1;

/// One try at a scenario, in the frame of the team under test.
#[derive(Clone, Debug, PartialEq)]
pub struct Episode {
    /// Its place in the drill, from 0.
    pub index: u32,
    /// The server's cycle at the first state, to find it in the logs.
    pub start: Cycles,
    /// The target that was drawn.
    pub target: Option<Point>,
    /// What ended it.
    pub ending: Event,
    /// Whether the scenario counts that as a success.
    pub success: bool,
    /// The cycle of the episode in which the pupil expected to reach the ball.
    pub forecast: Option<Cycles>,
    /// The truth in every cycle, from the first that players could act on to the last.
    pub states: Vec<State>,
}

impl Episode {
    /// How long it took.
    pub fn cycles(&self) -> Cycles {
        self.states.len().saturating_sub(1) as Cycles
    }
}

/// The truth in one cycle.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct State {
    /// Where the ball is.
    pub ball: Point,
    /// The step that it takes next unless it is kicked.
    pub ball_velocity: Velocity,
    /// Those who take part, in the order of the scenario.
    pub players: Vec<PlayerState>,
}

/// One player in one cycle.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlayerState {
    /// His team.
    pub team: Team,
    /// His number.
    pub shirt: Shirt,
    /// His player type.
    pub kind: PlayerTypeId,
    /// Where he is.
    pub position: Point,
    /// How he is moving.
    pub velocity: Velocity,
    /// Where his body faces.
    pub body: Heading,
    /// Where his head faces.
    pub face: Heading,
    /// Whether he kicked in the step that led here.
    pub kicked: bool,
    /// Whether he is on the ground after a tackle or a foul.
    pub down: bool,
}

/// What a file of episodes was made from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Header {
    /// The scenario's file name.
    pub name: String,
    /// The scenario's text.
    pub scenario: String,
    /// The seed of the starts.
    pub seed: u64,
}

/// An episode's fields, ending in the number of states that follow as items of their own: an
/// item's size is limited and an episode's is not.
type Summary = (u32, Cycles, Option<Point>, Event, bool, Option<Cycles>, u64);

/// Why a file of episodes cannot be written or read.
#[derive(Debug, thiserror::Error)]
#[error("{}: {why}", path.display())]
pub struct FileError {
    path: PathBuf,
    why: String,
}

fn blame(path: &Path, why: impl ToString) -> FileError {
    FileError {
        path: path.to_owned(),
        why: why.to_string(),
    }
}

/// Writes episodes as they come; the file is complete after each.
pub struct EpisodeWriter {
    path: PathBuf,
    file: BufWriter<File>,
}

impl EpisodeWriter {
    /// Starts a file for the trainer with this set-up.
    pub fn create(path: &Path, setup: &Setup) -> Result<Self, FileError> {
        let (name, text) = Scenario::source(&setup.settings).map_err(|why| blame(path, why))?;
        let header = Header {
            name,
            scenario: text.to_owned(),
            seed: setup.seed,
        };
        let start = || -> io::Result<_> {
            let mut file = BufWriter::new(File::create(path)?);
            file.write_all(&[MAGIC, &[VERSION]].concat())?;
            recording::write(&header, &mut file)?;
            file.flush().map(|()| file)
        };
        Ok(Self {
            path: path.to_owned(),
            file: start().map_err(|why| blame(path, why))?,
        })
    }

    /// Adds an episode.
    pub fn write(&mut self, episode: &Episode) -> Result<(), FileError> {
        let summary: Summary = (
            episode.index,
            episode.start,
            episode.target,
            episode.ending,
            episode.success,
            episode.forecast,
            episode.states.len() as u64,
        );
        let mut write = || {
            recording::write(&summary, &mut self.file)?;
            for state in &episode.states {
                recording::write(state, &mut self.file)?;
            }
            self.file.flush()
        };
        write().map_err(|why| blame(&self.path, why))
    }
}

/// Reads episodes one by one. Damage gives one error and then the end.
pub struct EpisodeReader {
    /// What the file was made from.
    pub header: Header,
    path: PathBuf,
    file: Option<BufReader<File>>,
}

impl EpisodeReader {
    /// Opens a file and reads its header.
    pub fn open(path: &Path) -> Result<Self, FileError> {
        let mut file = BufReader::new(File::open(path).map_err(|why| blame(path, why))?);
        let mut start = [0; MAGIC.len() + 1];
        if file.read_exact(&mut start).is_err() || !start.starts_with(MAGIC) {
            return Err(blame(path, "this is not a file of episodes"));
        }
        check_version(start[MAGIC.len()].into(), 1..=VERSION.into())
            .map_err(|why| blame(path, why))?;
        Ok(Self {
            header: recording::read(&mut file).map_err(|why| blame(path, why))?,
            path: path.to_owned(),
            file: Some(file),
        })
    }
}

fn read_episode(file: &mut impl Read) -> io::Result<Episode> {
    let (index, start, target, ending, success, forecast, length): Summary = recording::read(file)?;
    let states = (0..length).map(|_| recording::read(file));
    Ok(Episode {
        index,
        start,
        target,
        ending,
        success,
        forecast,
        states: states.collect::<io::Result<_>>()?,
    })
}

impl Iterator for EpisodeReader {
    type Item = Result<Episode, FileError>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut file = self.file.take()?;
        if file.fill_buf().is_ok_and(<[u8]>::is_empty) {
            return None;
        }
        let episode = read_episode(&mut file);
        self.file = episode.is_ok().then_some(file);
        Some(episode.map_err(|why| blame(&self.path, format!("damaged or cut short: {why}"))))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn episodes_come_back_up_to_any_damage() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("two episodes");
        let state = State {
            ball: Point::new(1.0, 2.0),
            ball_velocity: Velocity::X,
            players: Vec::new(),
        };
        let episode = Episode {
            index: 3,
            start: 40,
            target: Some(Point::CENTRE),
            ending: Event::try_from("kick_in_r".to_owned()).unwrap(),
            success: true,
            forecast: Some(9),
            states: vec![state; 4],
        };
        let mut writer = EpisodeWriter::create(&path, &Setup::default()).unwrap();
        writer.write(&episode).unwrap();
        writer.write(&episode).unwrap();
        let read = || -> Vec<_> {
            EpisodeReader::open(&path)
                .unwrap()
                .map(Result::ok)
                .collect()
        };
        assert_eq!(read(), [Some(episode.clone()), Some(episode.clone())]);

        let mut bytes = std::fs::read(&path).unwrap();
        bytes.pop();
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(read(), [Some(episode), None]);

        bytes[MAGIC.len()] = 9;
        std::fs::write(&path, &bytes).unwrap();
        let error = EpisodeReader::open(&path).err().unwrap();
        assert!(error.to_string().contains("version 9"));
    }
}
