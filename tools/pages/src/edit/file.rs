//! The one file that is written.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use elftal_common::files;
use elftal_common::settings::read_text;

pub(crate) struct EditedFile {
    path: PathBuf,
    /// Its text when it was last read or written, if it was there.
    known: Option<String>,
}

impl EditedFile {
    /// A file that has not been read.
    pub(super) fn new(path: PathBuf) -> Self {
        Self { path, known: None }
    }

    pub(super) fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// Whether the file on the disk has this text.
    pub(super) fn holds(&self, text: &str) -> bool {
        read_text(&self.path).is_ok_and(|on_disk| on_disk == text)
    }

    pub(super) fn read(&mut self) -> Result<String> {
        Ok(self.known.insert(read_text(&self.path)?).clone())
    }

    /// Whether saving would destroy what someone else has written.
    pub(crate) fn has_changed(&self) -> bool {
        self.path.exists() && !self.known.as_ref().is_some_and(|known| self.holds(known))
    }

    pub(super) fn write(&mut self, text: &str) -> Result<()> {
        ensure!(
            self.path.is_file() || !self.path.exists(),
            "cannot write {}: it is not a plain file",
            self.name()
        );
        let old = fs::read(&self.path).unwrap_or_default();
        let line_end = match old.windows(2).any(|pair| pair == b"\r\n") {
            true => "\r\n",
            false => "\n",
        };
        files::write(&self.path, text.replace('\n', line_end))?;
        self.known = Some(text.to_owned());
        Ok(())
    }
}
