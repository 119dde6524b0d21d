//! What the UDP server's logs are called. League tools read the result from the name.

use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{fs, process};

use elftal_common::geometry::Side;
use elftal_common::params::ServerParams;

use crate::simulation::Scoreline;

/// The name that a log gets at this level of compression.
pub(crate) fn stored_name(path: &Path, compression: i32) -> PathBuf {
    match compression {
        1.. => path.with_added_extension("gz"),
        _ => path.to_owned(),
    }
}

/// The game log's closing message, for a match that began at `date`.
pub(crate) fn result_message(date: &str, score: &Scoreline) -> String {
    format!("(result {} {})", &date[..date.len() - 2], result(score))
}

/// As for rcssserver, a `~` at the start of a folder is the user's home.
fn in_home(folder: &str) -> PathBuf {
    match (Path::new(folder).strip_prefix("~"), std::env::home_dir()) {
        (Ok(below), Some(home)) => home.join(below),
        _ => folder.into(),
    }
}

struct LogFile {
    path: PathBuf,
    /// What its final name starts with; `None` if the name is fixed.
    prefix: Option<String>,
    compression: i32,
}

pub(crate) struct LogFiles {
    date: String,
    game: Option<LogFile>,
    commands: Option<LogFile>,
}

impl LogFiles {
    pub(crate) fn new(rules: &ServerParams) -> Self {
        let date = timestamp(
            SystemTime::UNIX_EPOCH
                .elapsed()
                .unwrap_or_default()
                .as_secs(),
        );
        let file =
            |folder: &str, fixed: Option<&String>, dated: bool, ending: &str, compression| {
                let unfinished = format!("incomplete-{date}-{}", process::id());
                LogFile {
                    compression,
                    path: in_home(folder)
                        .join(format!("{}.{ending}", fixed.unwrap_or(&unfinished))),
                    prefix: fixed.is_none().then(|| {
                        if dated {
                            format!("{date}-")
                        } else {
                            String::new()
                        }
                    }),
                }
            };
        let game_name = rules.game_log_fixed.then_some(&rules.game_log_fixed_name);
        let text_name = rules.text_log_fixed.then_some(&rules.text_log_fixed_name);
        Self {
            game: rules.game_logging.then(|| {
                file(
                    &rules.game_log_dir,
                    game_name,
                    rules.game_log_dated,
                    "rcg",
                    rules.game_log_compression,
                )
            }),
            commands: rules.text_logging.then(|| {
                file(
                    &rules.text_log_dir,
                    text_name,
                    rules.text_log_dated,
                    "rcl",
                    rules.text_log_compression,
                )
            }),
            date,
        }
    }

    pub(crate) fn game(&self) -> Option<&Path> {
        self.game.as_ref().map(|file| file.path.as_path())
    }

    pub(crate) fn commands(&self) -> Option<&Path> {
        self.commands.as_ref().map(|file| file.path.as_path())
    }

    /// The game log's closing message.
    pub(crate) fn result(&self, score: &Scoreline) -> String {
        result_message(&self.date, score)
    }

    /// Names the logs after the result, unless their names are fixed.
    pub(crate) fn rename(&self, score: &Scoreline) {
        for file in [&self.game, &self.commands].into_iter().flatten() {
            let (Some(prefix), Some(ending)) = (&file.prefix, file.path.extension()) else {
                continue;
            };
            let name = format!("{prefix}{}.{}", result(score), ending.display());
            let [old, new] = [&file.path, &file.path.with_file_name(name)]
                .map(|path| stored_name(path, file.compression));
            if let Err(error) = fs::rename(&old, new) {
                log::warn!("cannot rename {}: {error}", old.display());
            }
        }
    }
}

fn result(score: &Scoreline) -> String {
    let shoot_out = (score.penalties, score.misses) != Default::default();
    let teams = [0, 1].map(|side| match score.names[side] {
        None => "null".to_owned(),
        Some(name) if shoot_out => {
            let won_lot = score.winner_by_lot == Some(Side::BOTH[side]);
            let mark = if won_lot { "w" } else { "" };
            format!(
                "{name}_{}_{}{mark}",
                score.goals[side], score.penalties[side]
            )
        }
        Some(name) => format!("{name}_{}", score.goals[side]),
    });
    // The protocol allows slashes in a team's name, and they must not choose the folder.
    teams.join("-vs-").replace(['/', '\\'], "_")
}

/// `YYYYMMDDhhmmss` in UTC.
pub(crate) fn timestamp(unix_seconds: u64) -> String {
    let (mut days, seconds) = (unix_seconds / 86_400, unix_seconds % 86_400);
    let (mut year, mut month) = (1970_u64, 1);
    loop {
        let leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u64::from(leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            let (hour, minute, second) = (seconds / 3600, seconds / 60 % 60, seconds % 60);
            return format!(
                "{year}{month:02}{:02}{hour:02}{minute:02}{second:02}",
                days + 1
            );
        }
        (days, year, month) = (days - length, year + month / 12, month % 12 + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_hold_the_date_and_the_result_but_no_folder() {
        assert_eq!(timestamp(1_709_251_199), "20240229235959");
        let score = Scoreline {
            names: ["../A".parse().ok(), None],
            goals: [2, 0],
            ..Scoreline::default()
        };
        assert_eq!(result(&score), ".._A_2-vs-null");
    }
}
