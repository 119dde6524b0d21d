//! `elftal humanoid pack`.

use std::path::PathBuf;

use anyhow::Result;
use argh::FromArgs;
use elftal_humanoid::Config;
use elftal_matches::process::{Needs, sibling};

/// Write a folder for a tournament: start.sh, the player and its settings.
#[derive(FromArgs)]
#[argh(subcommand, name = "pack")]
pub(super) struct Args {
    /// the folder to write
    #[argh(positional)]
    folder: PathBuf,
    /// the settings: a file of etc/humanoid with your changes, or a folder arranged like it
    #[argh(option, short = 'c', arg_name = "PATH")]
    config: Option<PathBuf>,
}

impl Args {
    pub(super) fn run(self) -> Result<String> {
        let config = self.config.as_deref().map(Config::load).transpose()?;
        let player = sibling("elftal-humanoid")?;
        elftal_humanoid_matches::pack(&self.folder, &player, &config.unwrap_or_default())?;
        Ok(format!(
            "{}\n{}\n",
            self.folder.display(),
            Needs::of(&[player])?
        ))
    }
}
