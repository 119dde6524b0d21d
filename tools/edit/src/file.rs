//! The one file that is written.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use elftal_common::settings::read_text;

pub(crate) struct EditedFile {
    path: PathBuf,
    /// Its text when it was last read or written, if it was there.
    known: Option<String>,
}

impl EditedFile {
    /// A file that has not been read.
    pub fn new(path: PathBuf) -> Self {
        Self { path, known: None }
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    pub fn holds(&self, text: &str) -> bool {
        self.known.as_deref() == Some(text)
    }

    pub fn read(&mut self) -> Result<String> {
        Ok(self.known.insert(read_text(&self.path)?).clone())
    }

    /// Whether saving would destroy what someone else has written.
    pub fn has_changed(&self) -> bool {
        self.path.exists() && !read_text(&self.path).is_ok_and(|text| self.holds(&text))
    }

    pub fn write(&mut self, text: &str) -> Result<()> {
        // A link is followed, not replaced.
        let path = self
            .path
            .canonicalize()
            .or_else(|_| std::path::absolute(&self.path));
        let written = path
            .map_err(Into::into)
            .and_then(|path| replace(&path, text));
        written.with_context(|| format!("cannot write {}", self.name()))?;
        self.known = Some(text.to_owned());
        Ok(())
    }
}

/// Renames a complete file into place. It keeps the old one's permissions and line endings.
fn replace(path: &Path, text: &str) -> Result<()> {
    let folder = path
        .parent()
        .ok_or(io::Error::from(io::ErrorKind::IsADirectory))?;
    let mut new = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    let mut line_end = "\n";
    if let Ok(old) = path.metadata() {
        ensure!(old.is_file(), "it is not a plain file");
        ensure!(!old.permissions().readonly(), "it is read-only");
        new.as_file().set_permissions(old.permissions())?;
        if fs::read(path)?.windows(2).any(|pair| pair == b"\r\n") {
            line_end = "\r\n";
        }
    }
    new.write_all(text.replace('\n', line_end).as_bytes())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    Ok(())
}
