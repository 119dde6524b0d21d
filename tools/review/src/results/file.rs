//! The file in which a series keeps one match.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::Result;
use serde::{Deserialize, Serialize};

use super::outcome::Played;
use crate::log::{MatchResult, game_logs_in};
use crate::stored::{read, write};

/// The file, in the folder of a series, that says what it is.
pub const PLAN: &str = "series.json";
/// The folder there for its results.
pub const RESULTS: &str = "results";
/// The folder there for the logs of its matches.
pub const LOGS: &str = "logs";

/// A file in `results/`.
#[derive(Serialize, Deserialize)]
struct StoredMatch {
    #[serde(flatten)]
    played: Played,
    /// Only where the score does not give it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    result: Option<MatchResult>,
    /// The files that the teams were first seen to write in this match.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    written: BTreeSet<String>,
}

/// The file in which a series keeps the result of one match.
#[derive(Clone, Debug)]
pub struct StoredResult(PathBuf);

impl StoredResult {
    /// Those of the series in `folder`, in the order of the schedule; none if it holds no series.
    pub(crate) fn all_in(folder: &Path) -> io::Result<Vec<Self>> {
        match folder.join(PLAN).is_file() && folder.join(RESULTS).is_dir() {
            true => Self::list(folder),
            false => Ok(Vec::new()),
        }
    }

    /// Those that `series` has in its folder of results.
    pub fn list(series: &Path) -> io::Result<Vec<Self>> {
        let entries = fs::read_dir(series.join(RESULTS))?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
        paths.retain(|path| path.extension().is_some_and(|ending| ending == "json"));
        // The names are numbers, so a shorter one comes first.
        paths.sort_by_cached_key(|path| (path.as_os_str().len(), path.clone()));
        Ok(paths.into_iter().map(Self).collect())
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// The folder of its series.
    pub fn series(&self) -> &Path {
        self.0.ancestors().nth(2).unwrap_or(&self.0)
    }

    /// The match's game log, if the series kept it.
    pub fn game_log(&self) -> Option<PathBuf> {
        let folder = self.series().join(LOGS).join(self.0.file_stem()?);
        game_logs_in(&folder).ok()?.into_iter().next()
    }

    /// The match.
    pub fn read(&self) -> Result<Played> {
        let StoredMatch {
            mut played, result, ..
        } = read(&self.0)?;
        played.outcome.result = result.unwrap_or(played.outcome.result_on_score());
        Ok(played)
    }

    /// The files that the teams were first seen to write in this match.
    pub fn written(&self) -> BTreeSet<String> {
        read(&self.0).map_or_else(|_| BTreeSet::new(), |it: StoredMatch| it.written)
    }

    /// Stores a match in the folder of its `series`.
    pub fn add(series: &Path, played: &Played, written: BTreeSet<String>) -> Result<()> {
        let outcome = &played.outcome;
        let stored = StoredMatch {
            played: played.clone(),
            result: Some(outcome.result).filter(|&result| result != outcome.result_on_score()),
            written,
        };
        write(
            &series.join(format!("{RESULTS}/{}.json", played.index)),
            &stored,
        )
    }
}
