//! The one way of writing files and folders: whole or not at all.
//!
//! What is written stays out of sight until it is complete and on the disk. So a full disk or an
//! interruption leaves the old state. Every error names the file.

mod draft;
mod folder;
mod lock;

use std::io::{self, Write};
use std::path::Path;

pub use draft::Draft;
pub use folder::DraftFolder;
pub use lock::FolderLock;

/// How the name of anything unfinished begins.
const HIDDEN: &str = ".unfinished-";

/// Writes a file, in place of any that is there.
pub fn write(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> io::Result<()> {
    draft_of(path.as_ref(), content.as_ref())?.finish()
}

/// Writes a file, or fails with [`io::ErrorKind::AlreadyExists`].
pub fn write_new(path: impl AsRef<Path>, content: impl AsRef<[u8]>) -> io::Result<()> {
    draft_of(path.as_ref(), content.as_ref())?.finish_new()
}

pub(crate) fn draft_of(path: &Path, content: &[u8]) -> io::Result<Draft> {
    let mut draft = Draft::new(path)?;
    draft.write_all(content).map(|()| draft)
}

/// Makes a folder and those above it, unless they are there.
pub fn make_folder(path: impl AsRef<Path>) -> io::Result<()> {
    std::fs::create_dir_all(&path).map_err(blame(path.as_ref()))
}

/// Adds the name of the file to an error in writing it.
pub fn blame(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| {
        let why = format!("cannot write {}: {error}", path.display());
        io::Error::new(error.kind(), why)
    }
}

fn already_there(path: &Path) -> io::Error {
    let why = format!(
        "{} is already there; remove it, or choose another name",
        path.display()
    );
    io::Error::new(io::ErrorKind::AlreadyExists, why)
}

#[cfg(test)]
mod tests;
