//! A document that is being edited, with its history.

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::edit::change::{self, Change};
use crate::edit::file::EditedFile;
use crate::edit::kind::{self, Findings, Kind};
use crate::edit::source;

/// How many steps can be undone.
const HISTORY: usize = 500;

/// One open document.
pub struct Editor {
    file: EditedFile,
    kind: Kind,
    text: String,
    past: Vec<String>,
    future: Vec<String>,
    revision: u32,
}

/// What the user can ask for.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Request {
    /// Changes that are undone together.
    Change(Vec<Change>),
    /// A whole new text.
    Text(String),
    /// One step back.
    Undo,
    /// One step on again.
    Redo,
    /// Writes the file, unless the text is invalid or someone else has changed the file.
    Save,
    /// Writes the file, unless the text is invalid.
    Overwrite,
    /// Takes the file as it now is, as a step that can be undone.
    Reload,
}

/// All that the page shows.
#[derive(Debug, Serialize)]
pub struct View {
    revision: u32,
    file: String,
    kind: Kind,
    text: String,
    /// Nothing, if the text cannot be read at all.
    keys: Option<Value>,
    /// Why it cannot be saved.
    problem: Option<String>,
    #[serde(flatten)]
    findings: Findings,
    saved: bool,
    changed_on_disk: bool,
    can_undo: bool,
    can_redo: bool,
}

impl Editor {
    /// Opens the file `name`, or a copy of the built-in document of that name. With `from`, `name`
    /// is a new file that starts as a copy of that file or document. Nothing is written yet.
    pub fn open(name: &str, from: Option<&str>) -> Result<Self> {
        let (file, text) = source::open(name, from)?;
        Ok(Self {
            kind: Kind::of(&file.name(), &text)?,
            file,
            text,
            past: Vec::new(),
            future: Vec::new(),
            revision: 0,
        })
    }

    /// The file that saving writes.
    pub fn file_name(&self) -> String {
        self.file.name()
    }

    /// The text as it now stands.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The document as it now stands.
    pub fn view(&self) -> View {
        let file = self.file.name();
        let findings = self.kind.examine(&file, &self.text);
        View {
            revision: self.revision,
            kind: self.kind,
            text: self.text.clone(),
            keys: kind::keys(&file, &self.text).ok(),
            problem: findings.as_ref().err().map(ToString::to_string),
            findings: findings.unwrap_or_default(),
            saved: self.file.holds(&self.text),
            changed_on_disk: self.file.has_changed(),
            can_undo: !self.past.is_empty(),
            can_redo: !self.future.is_empty(),
            file,
        }
    }

    /// Does what is asked, or nothing. `revision` is that of the view that the asker saw.
    pub fn act(&mut self, revision: u32, request: Request) -> Result<()> {
        ensure!(
            revision == self.revision,
            "another window has changed the document; this is how it stands now"
        );
        let name = self.file.name();
        match request {
            Request::Change(changes) => self.step_to(change::apply(&name, &self.text, &changes)?),
            Request::Text(text) => self.step_to(text.replace("\r\n", "\n").replace('\u{a0}', " ")),
            Request::Undo => travel(&mut self.text, &mut self.past, &mut self.future),
            Request::Redo => travel(&mut self.text, &mut self.future, &mut self.past),
            Request::Reload => {
                let text = self.file.read()?;
                self.step_to(text);
            }
            Request::Save if self.file.has_changed() => {
                anyhow::bail!("not saved: something else has changed {name}")
            }
            Request::Save | Request::Overwrite => {
                self.kind.examine(&name, &self.text).context("not saved")?;
                self.file.write(&self.text)?;
            }
        }
        self.revision += 1;
        Ok(())
    }

    fn step_to(&mut self, text: String) {
        if text == self.text {
            return;
        }
        self.future.clear();
        self.past.push(std::mem::replace(&mut self.text, text));
        if self.past.len() > HISTORY {
            self.past.remove(0);
        }
    }
}

fn travel(text: &mut String, from: &mut Vec<String>, to: &mut Vec<String>) {
    to.extend(from.pop().map(|other| std::mem::replace(text, other)));
}
