//! Finding logs by the names that servers give them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::LogError;
use super::archive::{self, is_archive};

/// The file's name without this ending and any `.gz`.
fn stem<'a>(path: &'a Path, ending: &str) -> Option<&'a str> {
    let name = path.file_name()?.to_str()?;
    name.strip_suffix(".gz")
        .unwrap_or(name)
        .strip_suffix(ending)
}

/// The name of the match, if the file is named as a game log. macOS adds a `._` file to each in an archive.
fn match_name(path: &Path) -> Option<&str> {
    stem(path, ".rcg").filter(|name| !name.starts_with("._"))
}

/// The other log of a match, with or without `.gz`.
fn partner(log: &Path, from: &str, to: &str) -> Option<PathBuf> {
    let name = stem(log, from)?;
    let named = ["", ".gz"].map(|zipped| log.with_file_name(format!("{name}{to}{zipped}")));
    match archive::holding(log) {
        Some(archive) => archive::list(archive, |path| named.iter().any(|it| it == path))
            .ok()?
            .pop(),
        None => named.into_iter().find(|path| path.is_file()),
    }
}

/// The game log that a user means by `path`: the only one in an archive, the one beside a command log, or itself.
pub(super) fn game_log_meant(path: &Path) -> Result<PathBuf, LogError> {
    if !is_archive(path) {
        return Ok(partner(path, ".rcl", ".rcg").unwrap_or_else(|| path.to_owned()));
    }
    let name = path.display().to_string();
    let what = match game_logs_in(path) {
        Err(cause) => return Err(LogError::Unreadable { name, cause }),
        Ok(logs) => match &logs[..] {
            [only] => return Ok(only.clone()),
            [] => "an archive with no game log (.rcg) in it".to_owned(),
            [first, ..] => format!(
                "an archive of {} matches; name one, as in {first:?}",
                logs.len()
            ),
        },
    };
    Err(LogError::SomethingElse { name, what })
}

/// The command log of the same match as `game_log`, if there is one.
pub fn command_log_beside(game_log: &Path) -> Option<PathBuf> {
    partner(&game_log_meant(game_log).ok()?, ".rcg", ".rcl")
}

/// Whether it is a folder or an archive, for [`game_logs_in`].
pub fn holds_logs(path: &Path) -> bool {
    path.is_dir() || is_archive(path)
}

/// The game logs in an archive, or in a folder and the folders and archives below it, in order of path.
/// Links to folders are not followed, and a log that is there both gzipped and not is listed once.
pub fn game_logs_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let packed_in = |archive: &Path| archive::list(archive, |path| match_name(path).is_some());
    let (mut logs, mut folders, mut archives) = (Vec::new(), Vec::new(), Vec::new());
    match is_archive(folder) {
        true => logs = packed_in(folder)?,
        false => folders.push(folder.to_owned()),
    }
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if is_archive(&path) {
                archives.push(path);
            } else if match_name(&path).is_some() {
                logs.push(path);
            }
        }
    }
    let loose = logs.clone();
    for archive in archives {
        // One that has been unpacked here counts once. A damaged one is listed, so that reading it says why.
        let inside = packed_in(&archive).unwrap_or_else(|_| vec![archive.clone()]);
        let is_unpacked = |log: &PathBuf| {
            let inner = log.strip_prefix(&archive).unwrap_or(log);
            loose.contains(&archive.parent().unwrap_or(folder).join(inner))
        };
        logs.extend(inside.into_iter().filter(|log| !is_unpacked(log)));
    }
    logs.sort();
    logs.dedup_by(|a, b| {
        a.parent() == b.parent() && match_name(a).is_some() && match_name(a) == match_name(b)
    });
    Ok(logs)
}
