//! Finding logs by the names that servers give them.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The file's name without `.rcg` or `.rcg.gz`, if it is named as a game log.
fn match_name(path: &Path) -> Option<&str> {
    let name = path.file_name()?.to_str()?;
    name.strip_suffix(".gz")
        .unwrap_or(name)
        .strip_suffix(".rcg")
}

/// The command log of the same match as `game_log`, if there is one.
pub fn command_log_beside(game_log: &Path) -> Option<PathBuf> {
    let name = match_name(game_log)?;
    let named = |extension| game_log.with_file_name(format!("{name}.{extension}"));
    ["rcl", "rcl.gz"]
        .into_iter()
        .map(named)
        .find(|path| path.is_file())
}

/// The game logs in a folder and those below it, in order of path. Links to folders are not
/// followed, and a log that is there both gzipped and not is listed once.
pub fn game_logs_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let (mut logs, mut folders) = (Vec::new(), vec![folder.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if entry.file_type()?.is_dir() {
                folders.push(entry.path());
            } else if match_name(&entry.path()).is_some() {
                logs.push(entry.path());
            }
        }
    }
    logs.sort();
    logs.dedup_by(|a, b| a.parent() == b.parent() && match_name(a) == match_name(b));
    Ok(logs)
}
