//! A series on disk: `series.json`, and one file in `results/` for each match that has ended.
//!
//! Every file is renamed into place whole, so shards can share a folder, also over NFS.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use elftal_common::files;
use elftal_review::results::{PLAN, Played, RESULTS, StoredResult};
use serde::{Deserialize, Serialize};

use super::identity::{Identity, Written};
use super::summary::Summary;
use crate::team::Files;
use elftal_review::stored::{first_plan, read, write};

/// What a series is, and how far it is to go.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Plan {
    pub identity: Identity,
    pub matches: u32,
    pub margin: Option<f64>,
}

pub(super) struct Store {
    pub folder: PathBuf,
    pub plan: Plan,
}

impl Store {
    pub(super) fn open(folder: &Path) -> Result<Self> {
        let plan = read(&folder.join(PLAN))?;
        Ok(Self {
            folder: folder.to_owned(),
            plan,
        })
    }

    /// Starts the series in `folder`, or takes it up again if the same one is there.
    pub(super) fn create(folder: &Path, mut plan: Plan, written: &Written) -> Result<Self> {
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
    pub(crate) fn folder_for(identity: &Identity, parent: &Path) -> Result<PathBuf> {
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

    pub(crate) fn ensure_is(&self, identity: &Identity, written: &Written) -> Result<()> {
        match self.plan.identity.difference(identity, written) {
            Some(what) => bail!("{} holds another series: {what}", self.folder.display()),
            None => Ok(()),
        }
    }

    /// The files that the teams have written in the stored matches.
    pub(super) fn written(&self) -> Written {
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
        listed.iter().flat_map(StoredResult::written).collect()
    }

    /// Every stored match, in the order of the schedule.
    pub(super) fn results(&self) -> Result<Vec<Played>> {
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
    pub(super) fn summary(&self, mut played: Vec<Played>) -> Summary {
        played.retain(|played| played.index < self.matches);
        played.sort_by_key(|played| played.index);
        Summary::new(&self.identity.names(), self.matches, self.margin, &played)
    }
}
