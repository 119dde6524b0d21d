//! Logs in a tar archive, as the league publishes them. `match.tar.gz/NAME.rcg` names one inside.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::lines::{MAX_BYTES, unzipped};

/// Each log is found by reading from the start, so the time grows with the square of their number.
const MOST_LOGS: usize = 100;
const MOST_FILES: usize = 100_000;

pub(super) fn is_archive(path: &Path) -> bool {
    let name = path.to_string_lossy().to_lowercase();
    [".tar.gz", ".tgz", ".tar"]
        .iter()
        .any(|it| name.ends_with(it))
        && path.is_file()
}

/// The archive that `path` is or leads into.
pub(super) fn holding(path: &Path) -> Option<&Path> {
    path.ancestors().find(|it| is_archive(it))
}

/// Calls `visit` with each file's path, place and size, until it gives something.
fn search<T>(
    archive: &Path,
    mut visit: impl FnMut(PathBuf, u64, u64) -> Option<T>,
) -> io::Result<Option<T>> {
    let mut tar = tar::Archive::new(unzipped(File::open(archive)?)?.take(MAX_BYTES));
    for entry in tar.entries()?.take(MOST_FILES) {
        let entry = entry?;
        let inner = entry.path()?;
        let path = archive.join(inner.strip_prefix("/").unwrap_or(&inner));
        if entry.header().entry_type().is_file()
            && let Some(found) = visit(path, entry.raw_file_position(), entry.size())
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The files in `archive` that are `wanted`.
pub(super) fn list(archive: &Path, wanted: impl Fn(&Path) -> bool) -> io::Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    let overflow = search(archive, |path, _, _| {
        found.extend(wanted(&path).then_some(path));
        (found.len() > MOST_LOGS).then_some(())
    })?;
    match overflow {
        None => Ok(found),
        Some(()) => Err(io::Error::other(format!(
            "it holds more than {MOST_LOGS} logs; unpack it first"
        ))),
    }
}

/// Opens a file, which may be inside an archive.
pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    let Some(archive) = holding(path) else {
        return Ok(Box::new(File::open(path)?));
    };
    let place = search(archive, |name, start, size| {
        (name == path).then_some((start, size))
    })?;
    let (start, size) = place.ok_or(io::ErrorKind::NotFound)?;
    let mut content = unzipped(File::open(archive)?)?;
    io::copy(&mut content.by_ref().take(start), &mut io::sink())?;
    Ok(Box::new(content.take(size)))
}
