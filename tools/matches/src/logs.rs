//! The files that a match leaves behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use elftal_common::files::{self, Draft, FolderLock};
use elftal_common::params::ServerParams;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::drill::EPISODES_FILE;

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

/// The files that a match or a drill writes as it goes.
fn growing_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let logs = Log::BOTH.into_iter().flat_map(|log| log.names_in(folder));
    logs.chain([folder.join(EPISODES_FILE)])
}

/// Removes the logs of an earlier run, which could pass for those of a later one.
pub(crate) fn remove_earlier(folder: &Path) -> io::Result<()> {
    let mut logs = growing_files(folder).filter(|path| path.symlink_metadata().is_ok());
    logs.try_for_each(|path| fs::remove_file(&path).map_err(files::blame(&path)))
}

/// The folder of one run, whose logs others read while they grow. Those of an earlier run are set aside
/// meanwhile. If it does not finish they come back, and what it wrote gets the name `unfinished`.
pub(crate) struct LogFolder {
    /// Each file, and where it waits.
    earlier: Vec<(PathBuf, PathBuf)>,
    folder: PathBuf,
    _lock: FolderLock,
}

impl LogFolder {
    pub(crate) fn take(folder: &Path) -> io::Result<Self> {
        let mut taken = Self {
            earlier: Vec::new(),
            folder: folder.to_owned(),
            _lock: FolderLock::take(folder, false)?,
        };
        for path in growing_files(folder).filter(|path| path.symlink_metadata().is_ok()) {
            let aside = path.with_added_extension("earlier");
            fs::rename(&path, &aside).map_err(files::blame(&path))?;
            taken.earlier.push((path, aside));
        }
        Ok(taken)
    }

    pub(crate) fn finish(mut self) {
        for (_, aside) in self.earlier.drain(..) {
            fs::remove_file(aside).ok();
        }
    }
}

impl Drop for LogFolder {
    fn drop(&mut self) {
        if self.earlier.is_empty() {
            return;
        }
        for path in growing_files(&self.folder) {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let ending = name.split_once('.').unwrap_or_default().1;
            fs::rename(&path, path.with_file_name(format!("unfinished.{ending}"))).ok();
        }
        for (path, aside) in &self.earlier {
            fs::rename(aside, path).ok();
        }
    }
}

/// Compresses the finished logs as the rules ask.
pub(crate) fn compress(folder: &Path, rules: &ServerParams) -> io::Result<()> {
    for log in Log::BOTH {
        let ([plain, compressed], level) = (log.names_in(folder), log.compression(rules));
        if level > 0 && plain.exists() {
            let level = Compression::new(level.min(9) as u32);
            let mut encoder = GzEncoder::new(Draft::new(compressed)?, level);
            io::copy(&mut File::open(&plain)?, &mut encoder)?;
            encoder.finish()?.finish()?;
            fs::remove_file(plain)?;
        }
    }
    Ok(())
}
