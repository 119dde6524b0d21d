//! What a command shows: its progress, and its result.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::{Context, Result};
use elftal_review::paper::{Format, Grid};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

/// A bar that shows only on a terminal, and is gone once dropped.
pub(crate) fn progress_bar(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:30} {percent:>3}% {eta:>4}  {wide_msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

/// Like [`progress_bar`], for work of unknown length.
pub(crate) fn spinner() -> ProgressBar {
    ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear)
}

/// Prints a result as text, or as one line of JSON.
pub(crate) fn print(result: &(impl Display + Serialize), json: bool) -> Result<()> {
    let text = match json {
        true => serde_json::to_string(result)? + "\n",
        false => result.to_string(),
    };
    match io::stdout().write_all(text.as_bytes()) {
        // Such as `head`, which has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        printed => printed.context("cannot print the result"),
    }
}

/// Like [`print`], or only the result's tables if a `format` is asked for.
pub(crate) fn print_tables(
    result: &(impl Display + Serialize),
    grids: &[Grid],
    json: bool,
    format: Option<Format>,
) -> Result<()> {
    match format {
        Some(format) if format != Format::Text => print(&Grid::all_written(grids, format), false),
        _ => print(result, json),
    }
}

/// Refuses to print in two ways, before any work is done.
pub(crate) fn check_format(json: bool, format: Option<Format>) -> Result<()> {
    anyhow::ensure!(
        !json || format.is_none(),
        "give --json or --format, not both"
    );
    Ok(())
}

pub(crate) fn warn(warnings: &[String]) {
    for warning in warnings {
        note(format_args!("elftal: warning: {warning}"));
    }
}

/// Tells the user something on standard error. Unlike `eprintln!`, it does not panic on a closed pipe.
pub(crate) fn note(text: impl Display) {
    writeln!(io::stderr(), "{text}").ok();
}

/// This command on one line, for the head of a file that it made.
pub(crate) fn command_line() -> String {
    let words = std::env::args_os().skip(1);
    words.fold("elftal".to_owned(), |line, word| {
        line + " " + &word.to_string_lossy().replace(char::is_control, " ")
    })
}
