//! The files that a match leaves behind.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use elftal_common::params::ServerParams;
use flate2::Compression;
use flate2::write::GzEncoder;

/// The logs are this name with `.rcg` and `.rcl`, and then `.gz` if they are compressed.
pub const LOG_NAME: &str = "match";

/// What our agents write besides the server's logs.
#[derive(Clone, Copy, Debug, Default)]
pub struct Keep {
    /// A flight recording each.
    pub recordings: bool,
    /// What each player believed in every cycle.
    pub beliefs: bool,
}

/// One of the two logs in a match's folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Log {
    /// What happened: `.rcg`.
    Game,
    /// What the agents sent: `.rcl`.
    Commands,
}

impl Log {
    const BOTH: [Self; 2] = [Self::Game, Self::Commands];

    /// Its file in `folder`, compressed or not, if the server wrote it.
    pub fn find_in(self, folder: &Path) -> Option<PathBuf> {
        self.names_in(folder).into_iter().find(|path| path.exists())
    }

    /// Its plain name and its compressed one.
    pub(crate) fn names_in(self, folder: &Path) -> [PathBuf; 2] {
        let ending = match self {
            Self::Game => "rcg",
            Self::Commands => "rcl",
        };
        let plain = folder.join(LOG_NAME).with_extension(ending);
        let compressed = plain.with_added_extension("gz");
        [plain, compressed]
    }

    fn compression(self, rules: &ServerParams) -> i32 {
        match self {
            Self::Game => rules.game_log_compression,
            Self::Commands => rules.text_log_compression,
        }
    }
}

/// Makes the folder, and removes the logs of an earlier match, which could pass for the next one's.
pub(crate) fn prepare_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    for path in Log::BOTH.iter().flat_map(|log| log.names_in(folder)) {
        match fs::remove_file(&path) {
            Err(error) if error.kind() == ErrorKind::NotFound => {}
            removed => removed.with_context(|| format!("cannot replace {}", path.display()))?,
        }
    }
    Ok(())
}

/// Compresses the finished logs as the rules ask. One that cannot be compressed stays as it is.
pub(crate) fn compress(folder: &Path, rules: &ServerParams) {
    for log in Log::BOTH {
        let ([plain, compressed], level) = (log.names_in(folder), log.compression(rules));
        if level > 0
            && plain.exists()
            && let Err(error) = gzip(&plain, &compressed, level.min(9) as u32)
        {
            log::warn!("cannot compress {}: {error}", plain.display());
            fs::remove_file(compressed).ok();
        }
    }
}

fn gzip(plain: &Path, compressed: &Path, level: u32) -> io::Result<()> {
    let mut encoder = GzEncoder::new(File::create(compressed)?, Compression::new(level));
    io::copy(&mut File::open(plain)?, &mut encoder)?;
    encoder.finish()?;
    fs::remove_file(plain)
}
