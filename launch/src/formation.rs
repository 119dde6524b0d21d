//! `elftal formation`: checks a formation file and draws it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use argh::FromArgs;
use elftal_common::settings::{Settings, read_text};
use elftal_player::formation::Formation;
use elftal_review::formation::{doubts, page};

use crate::output;

/// Check a formation, and draw it as a page on which the ball can be dragged.
#[derive(FromArgs)]
#[argh(subcommand, name = "formation")]
pub struct Args {
    /// a formation file, or 4-3-3, 4-4-2 or 5-3-2
    #[argh(positional)]
    formation: String,
    /// where to write the page (default: formation.html)
    #[argh(option, default = "PathBuf::from(\"formation.html\")")]
    html: PathBuf,
}

impl Args {
    pub fn run(self) -> Result<()> {
        let built_in = Settings::default()
            .document(&format!("formations/{}.toml", self.formation))
            .map(str::to_owned);
        let text = built_in.or_else(|_| read_text(Path::new(&self.formation)))?;
        let formation = Formation::parse(&self.formation, &text)?;
        doubts(&formation)
            .iter()
            .for_each(|doubt| log::warn!("{}", doubt.escape_debug()));
        std::fs::write(&self.html, page(&formation))
            .with_context(|| format!("cannot write {}", self.html.display()))?;
        output::print(
            &format!(
                "{} is a valid formation: {}\n",
                formation.name().escape_debug(),
                self.html.display()
            ),
            false,
        )
    }
}
