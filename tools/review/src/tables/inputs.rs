//! Finding what there is to read in the files and folders that a user names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::log::{game_logs_in, holds_logs};
use crate::results::StoredResult;
use anyhow::{Context, Result, ensure};

pub(crate) enum Input {
    /// A game log, a flight recording or episodes.
    File(PathBuf),
    /// A match of a series, with its game log if that was kept.
    Result(StoredResult, Option<PathBuf>),
}

/// The files and stored results to read, each once.
pub struct Inputs(pub(crate) Vec<Input>);

impl Inputs {
    /// A file counts as it is. A folder stands for the series and the game logs in and below it.
    pub fn find(paths: &[PathBuf]) -> Result<Self> {
        let mut inputs = Vec::new();
        for path in paths {
            let failure = || format!("cannot read {}", path.display());
            if !holds_logs(path) {
                fs::metadata(path).with_context(failure)?;
                inputs.push(Input::File(path.clone()));
                continue;
            }
            let before = inputs.len();
            if path.is_dir() {
                add_results(path, &mut inputs).with_context(failure)?;
            }
            let logs = game_logs_in(path).with_context(failure)?;
            inputs.extend(logs.into_iter().map(Input::File));
            ensure!(
                inputs.len() > before,
                "{} holds no game log (.rcg or .rcg.gz) and no result of a series; recordings and episodes are read only when named",
                path.display()
            );
        }
        Ok(Self(without_repeats(inputs)))
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }
}

/// Links to folders are not followed.
fn add_results(folder: &Path, inputs: &mut Vec<Input>) -> io::Result<()> {
    for result in StoredResult::all_in(folder)? {
        let log = result.game_log();
        inputs.push(Input::Result(result, log));
    }
    let mut below = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.file_type()?.is_dir() {
            below.push(entry.path());
        }
    }
    below.sort();
    below.iter().try_for_each(|path| add_results(path, inputs))
}

/// A log that belongs to a series is read with its result. Only folders are resolved, so that
/// a pipe keeps its name.
fn without_repeats(mut inputs: Vec<Input>) -> Vec<Input> {
    let resolved = |path: &Path| {
        let folder = Path::new(".").join(path.parent()?).canonicalize().ok()?;
        Some(folder.join(path.file_name()?))
    };
    let of_series = |input: &Input| match input {
        Input::Result(_, log) => resolved(log.as_ref()?),
        Input::File(_) => None,
    };
    let mut seen: HashSet<PathBuf> = inputs.iter().filter_map(of_series).collect();
    inputs.retain(|input| {
        let path = match input {
            Input::File(path) => path,
            Input::Result(result, _) => result.path(),
        };
        resolved(path).is_none_or(|path| seen.insert(path))
    });
    inputs
}
