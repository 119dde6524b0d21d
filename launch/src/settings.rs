//! `elftal settings`: finds settings by a word.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use argh::FromArgs;
use elftal_common::settings::{Described, Settings};
use serde::Serialize;

use crate::output;

/// Find settings by their names and comments, and print each with its value, range and meaning.
#[derive(FromArgs)]
#[argh(subcommand, name = "settings", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// words that must all be there, such as: press higher (default: list all)
    #[argh(positional, arg_name = "WORD")]
    words: Vec<String>,
    /// show the values of this settings file or style (default: Elftal's)
    #[argh(option, short = 'c')]
    config: Option<PathBuf>,
    /// print JSON instead of text
    #[argh(switch)]
    json: bool,
}

#[derive(Serialize)]
struct Found {
    settings: Vec<Described>,
}

/// Lines that can be pasted into a settings file.
impl fmt::Display for Found {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.settings.iter().try_for_each(
            |Described {
                 key,
                 value,
                 range,
                 meaning,
             }| {
                let range = range
                    .as_ref()
                    .map(|it| format!("[{}, {}] ", it.start(), it.end()));
                writeln!(
                    out,
                    "{key} = {value} # {}{meaning}",
                    range.unwrap_or_default()
                )
            },
        )
    }
}

impl Args {
    pub(crate) fn run(self) -> Result<()> {
        let settings = self.config.map(Settings::load).transpose()?;
        let settings = settings.unwrap_or_default().find(&self.words);
        ensure!(
            !settings.is_empty(),
            "no setting has {:?} in its name or comment; try fewer or shorter words",
            self.words.join(" ")
        );
        output::print(&Found { settings }, self.json)
    }
}
