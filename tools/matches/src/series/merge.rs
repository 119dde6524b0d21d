//! Putting the shards of a series together.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use elftal_review::results::StoredResult;

use super::identity::Written;
use super::store::Store;
use super::summary::Summary;

/// Sums up a series from the folders of its shards, and gathers their results in `out` if given.
pub fn merge(folders: &[PathBuf], out: Option<&Path>) -> Result<Summary> {
    let stores = folders.iter().map(|folder| Store::open(folder));
    let mut stores = stores.collect::<Result<Vec<_>>>()?;
    let longest = stores.iter().max_by_key(|store| store.plan.matches);
    let plan = longest.context("name the folder of a series")?.plan.clone();
    let mut written: Written = stores.iter().flat_map(Store::written).collect();
    (stores.iter()).try_for_each(|store| store.ensure_is(&plan.identity, &written))?;
    if let Some(out) = out {
        stores.insert(0, Store::create(out, plan.clone(), &written)?);
    }
    let mut played = BTreeMap::new();
    for (place, store) in stores.iter().enumerate() {
        for result in store.results()? {
            // A match that two folders hold counts once, as the first has it.
            if out.is_some() && place > 0 && !played.contains_key(&result.index) {
                StoredResult::add(&stores[0].folder, &result, std::mem::take(&mut written))?;
            }
            played.entry(result.index).or_insert(result);
        }
    }
    Ok(plan.summary(played.into_values().collect()))
}
