//! `elftal check`: finds the mistakes in a settings file before a match does.

use std::path::{Path, PathBuf};

use argh::FromArgs;
use elftal_common::settings::{self, Settings};
use elftal_matches::Agents;

/// Check a settings file, and print what it changes.
#[derive(FromArgs)]
#[argh(subcommand, name = "check")]
pub struct Args {
    /// a settings file, or a folder arranged like etc/
    #[argh(positional)]
    settings: PathBuf,
}

impl Args {
    pub fn run(self, agents: Agents) -> anyhow::Result<()> {
        crate::output::print(&playable(&self.settings, agents)?.changes(), false)
    }
}

/// Loads settings with which `agents` can play.
pub(crate) fn playable(path: &Path, agents: Agents) -> Result<Settings, settings::Error> {
    let settings = Settings::load(path)?;
    agents.check(&settings)?;
    Ok(settings)
}
