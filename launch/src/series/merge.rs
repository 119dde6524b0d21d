//! `elftal merge`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use argh::FromArgs;

use super::print;
use super::store::Store;

/// Sum up a series from its folder, or from the folders of its shards.
#[derive(FromArgs)]
#[argh(subcommand, name = "merge")]
pub struct Args {
    /// folders that `elftal series` wrote
    #[argh(positional)]
    folders: Vec<PathBuf>,
    /// also gather the results in this folder, from which the series can be resumed
    #[argh(option)]
    out: Option<PathBuf>,
    /// print the result as JSON
    #[argh(switch)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let stores = self.folders.iter().map(|folder| Store::open(folder));
        let mut stores = stores.collect::<Result<Vec<_>>>()?;
        let longest = stores.iter().max_by_key(|store| store.plan.matches);
        let plan = longest.context("name the folder of a series")?.plan.clone();
        stores
            .iter()
            .try_for_each(|store| store.ensure_is(&plan.identity))?;
        if let Some(out) = &self.out {
            stores.insert(0, Store::create(out, plan.clone())?);
        }
        let mut played = BTreeMap::new();
        for (place, store) in stores.iter().enumerate() {
            for result in store.results()? {
                // A match that two folders hold counts once, as the first has it.
                if self.out.is_some() && place > 0 && !played.contains_key(&result.index) {
                    stores[0].add(&result)?;
                }
                played.entry(result.index).or_insert(result);
            }
        }
        print(&plan.summary(played.into_values().collect()), self.json)
    }
}
