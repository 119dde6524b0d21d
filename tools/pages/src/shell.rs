//! Commands for the user to copy into a shell.

use std::ffi::OsStr;
use std::process::Command;

/// A command as a shell takes it, with `wrapper` before the program.
pub(crate) fn shell_line(command: &Command, wrapper: &str) -> String {
    let variables = command
        .get_envs()
        .filter_map(|(name, value)| Some(format!("{}={} ", name.display(), quoted(value?))));
    let arguments: String = command
        .get_args()
        .map(|word| format!(" {}", quoted(word)))
        .collect();
    format!(
        "{}{wrapper}{}{arguments}",
        variables.collect::<String>(),
        quoted(command.get_program())
    )
}

fn quoted(word: &OsStr) -> String {
    let word = word.to_string_lossy();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./:".contains(letter);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
