//! A robot's recording, and playing it again with no server.
//!
//! A file is `ELFTAL-HUMANOID`, a version byte, a header, and then each message with its answer, as wire
//! text. The encoding is that of the 2D team's flight recordings.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use elftal_common::runtime::recording::{read, write};
use elftal_common::settings::{Error, check_version};
use serde::{Deserialize, Serialize};

use crate::config::Files;
use crate::{Config, Identity};

/// The ending of recordings that are written into a folder.
pub const EXTENSION: &str = "humanoid";
const MAGIC: &[u8] = b"ELFTAL-HUMANOID";
const VERSION: u8 = 1;

#[derive(Serialize, Deserialize)]
struct Header {
    identity: Identity,
    files: Files,
}

/// Writes a recording. If the disk fails, the robot plays on without it.
pub struct Recorder {
    path: PathBuf,
    file: Option<BufWriter<File>>,
}

impl Recorder {
    /// Starts a recording in this file, or in this folder under the robot's team and shirt.
    pub fn create(path: &Path, identity: Identity, config: &Config) -> Result<Self, Error> {
        let team = identity
            .team
            .as_str()
            .replace(|it: char| !it.is_alphanumeric() && it != '-', "_");
        let path = match path.is_dir() {
            true => path.join(format!("{team}-{}.{EXTENSION}", identity.shirt)),
            false => path.to_owned(),
        };
        let start = || {
            let mut file = BufWriter::new(File::create(&path)?);
            file.write_all(&[MAGIC, &[VERSION]].concat())?;
            write(
                &Header {
                    identity,
                    files: config.files(),
                },
                &mut file,
            )
            .map(|()| file)
        };
        let unwritable = |why| {
            Error::new(
                &path.display().to_string(),
                format!("cannot be written: {why}"),
            )
        };
        let file = Some(start().map_err(unwritable)?);
        Ok(Self { path, file })
    }

    /// Adds one cycle.
    pub fn note(&mut self, message: &str, answer: &str) {
        self.attempt(|file| write(&(message, answer), file));
    }

    fn attempt(&mut self, action: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) {
        if let Some(Err(error)) = self.file.as_mut().map(action) {
            log::warn!("{} is incomplete: {error}", self.path.display());
            self.file = None;
        }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.attempt(Write::flush);
    }
}

/// A recording, read as far as it goes: each message, with the answer that was given.
pub struct Reader {
    header: Header,
    file: BufReader<File>,
    cut_short: bool,
}

impl Reader {
    /// Opens a recording and reads its header.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let error = |why: String| Error::new(&path.display().to_string(), why);
        let file = File::open(path).map_err(|why| error(format!("cannot be read: {why}")))?;
        let (mut file, mut start) = (BufReader::new(file), [0; MAGIC.len() + 1]);
        if file.read_exact(&mut start).is_err() || !start.starts_with(MAGIC) {
            return Err(error("this is not a humanoid's recording".into()));
        }
        check_version(start[MAGIC.len()].into(), 1..=VERSION.into()).map_err(error)?;
        let header =
            read(&mut file).map_err(|why| error(format!("the header is damaged: {why}")))?;
        Ok(Self {
            header,
            file,
            cut_short: false,
        })
    }

    /// Who was recorded.
    pub fn identity(&self) -> Identity {
        self.header.identity
    }

    /// The settings that it played by.
    pub fn config(&self) -> Result<Config, Error> {
        Config::from_files(self.header.files.clone())
    }

    /// Whether reading stopped at an incomplete or damaged cycle rather than at the end.
    pub fn was_cut_short(&self) -> bool {
        self.cut_short
    }
}

impl Iterator for Reader {
    type Item = (String, String);

    fn next(&mut self) -> Option<Self::Item> {
        if self.cut_short || self.file.fill_buf().is_ok_and(<[u8]>::is_empty) {
            return None;
        }
        let cycle = read(&mut self.file).ok();
        self.cut_short = cycle.is_none();
        cycle
    }
}
