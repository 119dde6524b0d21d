//! `elftal check`: finds the mistakes in a settings file before a match does.

use std::path::{Path, PathBuf};

use argh::FromArgs;
use elftal_common::agent::Setup;
use elftal_common::settings::{self, Settings};

/// Check a settings file, and print what it changes.
#[derive(FromArgs)]
#[argh(subcommand, name = "check")]
pub struct Args {
    /// a settings file, or a folder arranged like etc/
    #[argh(positional)]
    settings: PathBuf,
}

impl Args {
    pub fn run(self) -> anyhow::Result<()> {
        crate::output::print(&playable(&self.settings)?.changes(), false)
    }
}

/// Loads settings and builds each agent from them, which also reads the documents that they name.
pub(crate) fn playable(path: &Path) -> Result<Settings, settings::Error> {
    let setup = Setup {
        settings: Settings::load(path)?,
        ..Setup::default()
    };
    elftal_player::agent(&setup)?;
    elftal_goalie::agent(&setup)?;
    elftal_coach::agent(&setup)?;
    Ok(setup.settings)
}
