//! Edits that were not saved, kept beside the file. Each editor has a draft of its own, so that none is written over.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use elftal_common::files;
use elftal_common::settings::read_text;

pub(super) struct Drafts {
    /// A draft's path is this and a number.
    stem: PathBuf,
    own: Option<PathBuf>,
    /// Those that were there at the start, the newest last.
    earlier: Vec<PathBuf>,
}

impl Drafts {
    pub(super) fn beside(file: &Path) -> Self {
        let prefix = format!(".{}.draft", file.file_name().unwrap_or_default().display());
        let stem = Path::new(".").join(file).with_file_name(&prefix);
        let entries = stem
            .parent()
            .into_iter()
            .flat_map(fs::read_dir)
            .flatten()
            .flatten();
        let mut earlier: Vec<_> = entries.map(|entry| entry.path()).collect();
        earlier.retain(|path| path.file_stem().is_some_and(|name| *name == *prefix));
        earlier.sort_by_key(|path| path.metadata().and_then(|it| it.modified()).ok());
        Self {
            stem,
            own: None,
            earlier,
        }
    }

    /// Writes this editor's draft, or with no `text` deletes it.
    pub(super) fn keep(&mut self, text: Option<&str>) -> io::Result<()> {
        match (text, &self.own) {
            (Some(text), Some(own)) => files::write(own, text),
            (Some(text), None) => {
                let paths =
                    (1..).map(|number: u32| self.stem.with_added_extension(number.to_string()));
                let mut free = paths.filter(|path| path.symlink_metadata().is_err());
                let path = free.next().unwrap_or_default();
                files::write_new(&path, text).map(|()| self.own = Some(path))
            }
            (None, _) => {
                self.own.take().map(fs::remove_file);
                Ok(())
            }
        }
    }

    /// Whether this editor has a draft.
    pub(super) fn has_own(&self) -> bool {
        self.own.is_some()
    }

    /// The text of the newest earlier draft.
    pub(super) fn offer(&self) -> Option<String> {
        read_text(self.earlier.last()?).ok()
    }

    /// Deletes the draft that is on offer.
    pub(super) fn settle_offer(&mut self) {
        self.earlier.pop().map(fs::remove_file);
    }
}
