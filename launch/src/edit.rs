//! `elftal edit`: a scenario, a formation or the set plays, edited in the browser.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};
use argh::FromArgs;
use elftal_matches::team::Team;
use elftal_matches::{Agents, interrupt};
use elftal_pages::edit::{Editor, Teams, site};

use crate::output;

const BETWEEN_LOOKS_FOR_CTRL_C: Duration = Duration::from_millis(100);

/// Edit a scenario, a formation or the set plays in your browser.
#[derive(FromArgs)]
#[argh(subcommand, name = "edit", help_triggers("-h", "--help"))]
pub(crate) struct Args {
    /// a file, or a built-in scenario, formation or set-plays, which is saved as NAME.toml
    #[argh(positional)]
    file: String,
    /// start a new file as a copy of this file or built-in one
    #[argh(option, arg_name = "NAME")]
    from: Option<String>,
    /// the settings of the team under test (default Elftal's)
    #[argh(option, arg_name = "SETTINGS")]
    ours: Option<PathBuf>,
    /// the opponents' settings, likewise
    #[argh(option, arg_name = "SETTINGS")]
    theirs: Option<PathBuf>,
    /// the page's port on this machine (default: a free one)
    #[argh(option, default = "0")]
    port: u16,
}

impl Args {
    pub(crate) fn run(self, agents: Agents) -> Result<()> {
        let editor = Editor::open(&self.file, self.from.as_deref())?;
        let name = editor.file_name();
        let sides = [
            Team::open(self.ours.as_deref())?,
            Team::open(self.theirs.as_deref())?,
        ];
        let editor = Arc::new(Mutex::new(editor));
        let server = site(editor.clone(), Teams::new(agents, sides))?.serve(self.port);
        let server =
            server.with_context(|| format!("cannot serve the page on port {}", self.port))?;
        let url = server.url();
        output::print(&format!("Edit {name} at {url}\nStop with Ctrl-C.\n"), false)?;
        while interrupt::check().is_ok() {
            std::thread::sleep(BETWEEN_LOOKS_FOR_CTRL_C);
        }
        let mut editor = editor.lock().unwrap_or_else(PoisonError::into_inner);
        editor.keep_draft();
        match editor.unsaved() {
            Some(Ok(())) => output::note(format_args!(
                "Your changes are not saved. They are kept, and offered when you next edit {name}."
            )),
            Some(Err(fault)) => {
                output::note(format_args!(
                    "Your changes are not saved, and no draft can be kept ({fault}). Here is the text:"
                ));
                output::print(&editor.text(), false)?;
            }
            None => {}
        }
        Ok(())
    }
}
