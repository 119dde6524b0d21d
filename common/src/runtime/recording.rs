//! The flight recording's format. This is the only module that knows of bincode.
//!
//! A file is `ELFTAL-FLIGHT`, a version byte, a [`Header`] and then [`Entry`]s until it ends. Messages
//! and commands are kept as wire text, so a recording outlives changes to their types.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use bincode::config::Config;
use serde::{Deserialize, Serialize};

use crate::agent::{Insight, Setup};
use crate::protocol::{Shirt, TeamName};
use crate::settings::{Settings, check_version};

use super::Role;

/// The ending of recordings that are written into a folder.
pub const EXTENSION: &str = "flight";
const MAGIC: &[u8] = b"ELFTAL-FLIGHT";
const VERSION: u8 = 1;
/// The most bytes that a header or an entry may claim. A real header has about 20,000, plus its policies.
const MAX_ITEM: usize = 64 << 20;

fn config() -> impl Config {
    bincode::config::standard().with_limit::<MAX_ITEM>()
}

/// What the agent was started with.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Header {
    /// The kind of agent.
    pub role: Role,
    team: TeamName,
    seed: u64,
    reconnect: Option<Shirt>,
    settings: Settings,
}

impl Header {
    pub(super) fn new(role: Role, setup: &Setup) -> Self {
        Self {
            role,
            team: setup.team,
            seed: setup.seed,
            reconnect: setup.reconnect,
            settings: setup.settings.clone(),
        }
    }

    /// The set-up that builds the same agent again.
    pub fn setup(&self) -> Setup {
        Setup {
            team: self.team,
            settings: self.settings.clone(),
            seed: self.seed,
            reconnect: self.reconnect,
        }
    }

    pub(super) fn write(&self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(MAGIC)?;
        out.write_all(&[VERSION])?;
        write(self, out)
    }
}

/// One call of the agent.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry<'a> {
    /// The time that it was given.
    pub now: Duration,
    /// The datagram that it was given; `None` if it was woken at its deadline.
    pub message: Option<Cow<'a, str>>,
    /// The commands that it gave.
    pub commands: String,
    /// What it believed and weighed, if it decided on a body command.
    pub insight: Option<Insight>,
}

/// Writes one item in the encoding that recordings and training data share.
pub fn write(item: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    bincode::serde::encode_into_std_write(item, out, config())
        .map(drop)
        .map_err(io::Error::other)
}

/// Reads one item that [`write()`] wrote.
pub fn read<T: serde::de::DeserializeOwned>(from: &mut impl Read) -> io::Result<T> {
    bincode::serde::decode_from_std_read(from, config()).map_err(io::Error::other)
}

/// Why a recording cannot be opened.
#[derive(Debug, thiserror::Error)]
#[error("{}: {why}", path.display())]
pub struct Error {
    path: PathBuf,
    why: String,
}

impl Error {
    fn new(path: impl AsRef<Path>, why: String) -> Self {
        let path = path.as_ref().to_owned();
        Self { path, why }
    }
}

/// A recording, read entry by entry as far as it goes.
pub struct Reader<R = BufReader<File>> {
    /// What the agent was started with.
    pub header: Header,
    file: R,
    cut_short: bool,
}

impl Reader {
    /// Opens a recording and reads its header.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let file = File::open(&path).map_err(|why| Error::new(&path, why.to_string()))?;
        Self::new(path, BufReader::new(file))
    }
}

impl<R: BufRead> Reader<R> {
    /// Reads the header from any source; `name` is for the errors.
    pub fn new(name: impl AsRef<Path>, mut file: R) -> Result<Self, Error> {
        let error = |why| Error::new(&name, why);
        let mut start = [0; MAGIC.len() + 1];
        if file.read_exact(&mut start).is_err() || !start.starts_with(MAGIC) {
            return Err(error("this is not a flight recording".into()));
        }
        check_version(start[MAGIC.len()].into(), 1..=VERSION.into()).map_err(error)?;
        let header = read(&mut file);
        Ok(Self {
            header: header.map_err(|why| error(format!("the header is damaged: {why}")))?,
            file,
            cut_short: false,
        })
    }

    /// Whether reading stopped at an incomplete or damaged entry rather than at the end.
    pub fn was_cut_short(&self) -> bool {
        self.cut_short
    }
}

impl<R: BufRead> Iterator for Reader<R> {
    type Item = Entry<'static>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.cut_short || self.file.fill_buf().is_ok_and(<[u8]>::is_empty) {
            return None;
        }
        let entry = read(&mut self.file).ok();
        self.cut_short = entry.is_none();
        entry
    }
}
