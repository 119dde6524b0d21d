//! A document that is being edited, with its history.

use anyhow::{Context, Result, ensure};
use elftal_common::settings::text_of;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::edit::change::{self, Change};
use crate::edit::drafts::Drafts;
use crate::edit::file::EditedFile;
use crate::edit::kind::{self, Findings, Kind};
use crate::edit::source;

/// How many steps can be undone.
const HISTORY: usize = 500;

/// One open document.
pub struct Editor {
    file: EditedFile,
    drafts: Drafts,
    /// Why the draft could not be written.
    draft_fault: Option<String>,
    /// The text of a copy that was never saved, which is no loss while it is unchanged.
    copied: Option<String>,
    /// Unknown while the text has never been readable.
    kind: Option<Kind>,
    text: String,
    /// Whether the last step was typed, so that more typing belongs to it.
    is_typing: bool,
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
    /// The same, as it is typed: one step for all that is typed in a row.
    Type(String),
    /// Takes the draft that is on offer, as a step that can be undone.
    Restore,
    /// Deletes the draft that is on offer.
    Discard,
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
    kind: Option<Kind>,
    text: String,
    /// Nothing, if the text cannot be read at all.
    keys: Option<Value>,
    /// Why it cannot be saved.
    problem: Option<String>,
    #[serde(flatten)]
    findings: Findings,
    saved: bool,
    /// The command that plays the saved file.
    command: Option<String>,
    /// Whether there is an earlier draft that was not saved.
    offers_draft: bool,
    draft_fault: Option<String>,
    changed_on_disk: bool,
    can_undo: bool,
    can_redo: bool,
}

impl Editor {
    /// Opens the file `name`, or a copy of the built-in document of that name. With `from`, `name`
    /// is a new file that starts as a copy of that file or document. Nothing is written yet.
    pub fn open(name: &str, from: Option<&str>) -> Result<Self> {
        let (file, text) = source::open(name, from)?;
        let is_readable = kind::keys(&file.name(), &text).is_ok();
        Ok(Self {
            kind: is_readable
                .then(|| Kind::of(&file.name(), &text))
                .transpose()?,
            drafts: Drafts::beside(file.path()),
            draft_fault: None,
            copied: Some(text.clone()).filter(|text| !file.holds(text)),
            file,
            text,
            is_typing: false,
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

    /// Whether changes that are not saved are in a draft, or why they are not. `None` if there are none.
    pub fn unsaved(&self) -> Option<Result<(), &str>> {
        match &self.draft_fault {
            Some(fault) => Some(Err(fault)),
            None => self.drafts.has_own().then_some(Ok(())),
        }
    }

    fn examine(&self) -> Result<Findings> {
        let name = self.file.name();
        let kind = self.kind.map_or_else(|| Kind::of(&name, &self.text), Ok)?;
        kind.examine(&name, &self.text)
    }

    /// Keeps a draft for as long as the text is nowhere else.
    pub fn keep_draft(&mut self) {
        let is_safe = self.file.holds(&self.text) || self.copied.as_ref() == Some(&self.text);
        let kept = self.drafts.keep((!is_safe).then_some(&self.text));
        self.draft_fault = kept.err().map(|fault| fault.to_string());
    }

    /// The document as it now stands.
    pub fn view(&self) -> View {
        let file = self.file.name();
        let (findings, saved) = (self.examine(), self.file.holds(&self.text));
        let playable = self.kind.filter(|_| saved && findings.is_ok());
        View {
            revision: self.revision,
            kind: self.kind,
            text: self.text.clone(),
            keys: kind::keys(&file, &self.text).ok(),
            problem: findings.as_ref().err().map(ToString::to_string),
            findings: findings.unwrap_or_default(),
            saved,
            command: playable.map(|kind| kind.command(self.file.path())),
            offers_draft: self.drafts.offer().is_some(),
            draft_fault: self.draft_fault.clone(),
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
        let was_typing =
            std::mem::replace(&mut self.is_typing, matches!(request, Request::Type(_)));
        let restores = matches!(request, Request::Restore);
        match request {
            Request::Change(changes) => self.step_to(change::apply(&name, &self.text, &changes)?),
            Request::Type(text) if was_typing => self.text = text_of(text.as_bytes()),
            Request::Text(text) | Request::Type(text) => {
                let text = text_of(text.as_bytes());
                self.is_typing &= text != self.text;
                self.step_to(text);
            }
            Request::Restore => self.step_to(self.drafts.offer().context("the draft is gone")?),
            Request::Discard => self.drafts.settle_offer(),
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
                self.examine().context("not saved")?;
                self.file.write(&self.text)?;
                self.copied = None;
            }
        }
        self.kind = self.kind.or_else(|| Kind::of(&name, &self.text).ok());
        self.keep_draft();
        if restores && self.draft_fault.is_none() {
            self.drafts.settle_offer();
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
