//! Several files that appear together, once all are complete.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempDir};

use super::{HIDDEN, already_there, blame};

/// What is being written for a folder. Dropped unfinished, it leaves nothing.
pub struct DraftFolder {
    folder: PathBuf,
    draft: PathBuf,
    _hidden: TempDir,
}

impl DraftFolder {
    /// Begins new entries for `folder`, which need not be there yet.
    pub fn new(folder: impl AsRef<Path>) -> io::Result<Self> {
        let open = |folder: &Path| {
            let folder = std::path::absolute(folder)?;
            // Only there is it sure to be on the same file system.
            let home = match folder.parent() {
                Some(parent) if !folder.exists() => parent,
                _ => &folder,
            };
            fs::create_dir_all(home)?;
            let hidden = Builder::new().prefix(HIDDEN).tempdir_in(home)?;
            let draft = hidden.path().join("draft");
            fs::create_dir(&draft).map(|()| Self {
                folder,
                draft,
                _hidden: hidden,
            })
        };
        open(folder.as_ref()).map_err(blame(folder.as_ref()))
    }

    /// The folder to write into meanwhile.
    pub fn path(&self) -> &Path {
        &self.draft
    }

    /// Fails if the folder has an entry of this name.
    pub fn ensure_free(&self, name: impl AsRef<Path>) -> io::Result<()> {
        let path = self.folder.join(name);
        match path.symlink_metadata() {
            Ok(_) => Err(already_there(&path)),
            Err(_) => Ok(()),
        }
    }

    /// Moves everything into the folder, or nothing if any of the names is taken.
    pub fn finish_new(self) -> io::Result<()> {
        fs::read_dir(&self.draft)?.try_for_each(|entry| self.ensure_free(entry?.file_name()))?;
        self.finish()
    }

    /// Moves everything into the folder, in place of files of the same names.
    pub fn finish(self) -> io::Result<()> {
        self.publish().map_err(blame(&self.folder))
    }

    fn publish(&self) -> io::Result<()> {
        if !self.folder.exists() {
            return fs::rename(&self.draft, &self.folder);
        }
        let mut entries = fs::read_dir(&self.draft)?.collect::<io::Result<Vec<_>>>()?;
        // Folders first: the files beside them are what people start or open.
        entries.sort_by_key(|entry| !entry.path().is_dir());
        (entries.iter())
            .try_for_each(|entry| fs::rename(entry.path(), self.folder.join(entry.file_name())))
    }
}
