//! A series on disk: `series.json`, and one file in `results/` for each match that has ended.
//!
//! Every file is renamed into place whole, so shards can share a folder, also over NFS.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, bail};
use elftal_common::files;
use elftal_review::log::MatchResult;
use serde::{Deserialize, Serialize};

use super::identity::{Identity, Written};
use super::schedule::Played;
use super::summary::Summary;
use crate::game::Judged;
use crate::logs::Log;
use crate::stored::{first_plan, read, write};
use crate::team::Files;

const PLAN: &str = "series.json";
const RESULTS: &str = "results";
/// The folder, in that of a series, for the logs of its matches.
pub const LOGS: &str = "logs";

/// What a series is, and how far it is to go.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Plan {
    pub identity: Identity,
    pub matches: u32,
    pub margin: Option<f64>,
}

/// A file in `results/`.
#[derive(Serialize, Deserialize)]
struct StoredMatch {
    #[serde(flatten)]
    played: Played,
    /// Only where the score does not give it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    result: Option<MatchResult>,
    /// The files that the teams were first seen to write in this match.
    #[serde(default, skip_serializing_if = "Written::is_empty")]
    written: Written,
}

/// The file in which a series keeps the result of one match.
#[derive(Clone, Debug)]
pub struct StoredResult(PathBuf);

impl StoredResult {
    /// Those of the series in `folder`, in the order of the schedule; none if it holds no series.
    pub fn all_in(folder: &Path) -> io::Result<Vec<Self>> {
        match folder.join(PLAN).is_file() && folder.join(RESULTS).is_dir() {
            true => Self::list(folder),
            false => Ok(Vec::new()),
        }
    }

    fn list(series: &Path) -> io::Result<Vec<Self>> {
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
        Log::Game.find_in(&self.series().join(LOGS).join(self.0.file_stem()?))
    }

    /// The match, and who won it.
    pub fn read(&self) -> Result<Judged<Played>> {
        let StoredMatch { played, result, .. } = read(&self.0)?;
        let mut played = played.judged_on_score();
        played.result = result.unwrap_or(played.result);
        Ok(played)
    }
}

pub(super) struct Store {
    pub folder: PathBuf,
    pub plan: Plan,
}

impl Store {
    pub fn open(folder: &Path) -> Result<Self> {
        let plan = read(&folder.join(PLAN))?;
        Ok(Self {
            folder: folder.to_owned(),
            plan,
        })
    }

    /// Starts the series in `folder`, or takes it up again if the same one is there.
    pub fn create(folder: &Path, mut plan: Plan, written: &Written) -> Result<Self> {
        files::make_folder(folder.join(RESULTS))?;
        let mut store = Self {
            folder: folder.to_owned(),
            plan: first_plan(&folder.join(PLAN), &plan)?,
        };
        // An interrupted first match may have left files that no result lists.
        store.plan.identity.files.take_if(|_| !has_results(folder));
        store.ensure_is(&plan.identity, &(written | &store.written()))?;
        plan.identity.files = store.plan.identity.files.or(plan.identity.files);
        write(&folder.join(PLAN), &plan)?;
        store.plan = plan;
        Ok(store)
    }

    /// The folder in `parent` that holds this series, or else a new one.
    pub fn folder_for(identity: &Identity, parent: &Path) -> Result<PathBuf> {
        let label = identity.label()?;
        let holds_another = |folder: &PathBuf| {
            let differs = |store: Self| store.ensure_is(identity, &store.written()).is_err();
            has_results(folder) && Self::open(folder).is_ok_and(differs)
        };
        let later = (2..u32::MAX).map(|number| format!("{label}-{number}"));
        let mut folders = [label.clone()]
            .into_iter()
            .chain(later)
            .map(|name| parent.join(name));
        (folders.find(|folder| !holds_another(folder))).context("no name is left for a series")
    }

    pub fn ensure_is(&self, identity: &Identity, written: &Written) -> Result<()> {
        match self.plan.identity.difference(identity, written) {
            Some(what) => bail!("{} holds another series: {what}", self.folder.display()),
            None => Ok(()),
        }
    }

    /// The files that the teams have written in the stored matches.
    pub fn written(&self) -> Written {
        if self
            .plan
            .identity
            .files
            .as_ref()
            .is_none_or(Files::is_empty)
        {
            return Written::new();
        }
        let listed = StoredResult::list(&self.folder).unwrap_or_default();
        let stored = listed.iter().flat_map(|file| read::<StoredMatch>(&file.0));
        stored.flat_map(|stored| stored.written).collect()
    }

    pub fn add(&self, played: &Judged<Played>, written: Written) -> Result<()> {
        write(
            &self
                .folder
                .join(RESULTS)
                .join(format!("{}.json", played.index)),
            &StoredMatch {
                played: played.record.clone(),
                written,
                result: Some(played.result)
                    .filter(|&result| result != played.outcome.result_on_score()),
            },
        )
    }

    /// Every stored match, in the order of the schedule.
    pub fn results(&self) -> Result<Vec<Judged<Played>>> {
        let listed = StoredResult::list(&self.folder)
            .with_context(|| format!("cannot list {}", self.folder.join(RESULTS).display()))?;
        let results: Result<Vec<_>> = listed.iter().map(StoredResult::read).collect();
        let mut results =
            results.context("a stored result is unusable; delete it to replay that match")?;
        results.sort_by_key(|played| played.index);
        results.dedup_by_key(|played| played.index);
        Ok(results)
    }
}

fn has_results(folder: &Path) -> bool {
    StoredResult::list(folder).is_ok_and(|results| !results.is_empty())
}

impl Plan {
    pub fn summary(&self, mut played: Vec<Judged<Played>>) -> Summary {
        played.retain(|played| played.index < self.matches);
        played.sort_by_key(|played| played.index);
        Summary::of(&self.identity.names(), self.matches, self.margin, &played)
    }
}
