//! `elftal check`: finds the mistakes in a settings file before a match does.

use std::path::PathBuf;

use argh::FromArgs;
use elftal_common::settings::Settings;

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
        print!("{}", Settings::load(&self.settings)?.changes());
        Ok(())
    }
}
