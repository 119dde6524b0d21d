//! Noticing that a team or the server has ended, and saying why.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use super::command_log::CommandLog;
use crate::process::Group;

/// How long a team without processes may stay silent. Its script may have started it elsewhere, as in a container.
const LAST_SILENCE: Duration = Duration::from_secs(2);
/// How much of a log is searched and quoted.
const TAIL_BYTES: u64 = 1 << 16;
const QUOTED_LINES: usize = 4;
const QUOTED_LETTERS: usize = 200;

/// The processes of one team, or of a trainer.
pub(super) struct Watched {
    pub name: String,
    pub group: Group,
    /// Its place among the teams that join; `None` for a trainer.
    side: Option<usize>,
    /// Each script that was run, by the name that its exit will have.
    scripts: Vec<(String, String)>,
    /// How many datagrams the team had sent when it last showed life, and when that was.
    alive: (u64, Instant),
}

impl Watched {
    pub(super) fn new(name: &str, group: Group, side: Option<usize>) -> Self {
        Self {
            name: name.to_owned(),
            group,
            side,
            scripts: Vec::new(),
            alive: (0, Instant::now()),
        }
    }

    /// Notes a script, to be shown if the team fails.
    pub(crate) fn note_script(&mut self, name: &str, command: &Command) {
        let words = std::iter::once(command.get_program()).chain(command.get_args());
        let words: Vec<_> = words.map(|word| quoted(&word.to_string_lossy())).collect();
        let folder = command
            .get_current_dir()
            .unwrap_or(Path::new("."))
            .display();
        let shown = format!("{} (in {folder})", words.join(" "));
        self.scripts.push((name.to_owned(), shown));
    }

    /// Why the team cannot play on: one of its processes has failed, or all have ended.
    pub(super) fn failure(&mut self, log: &CommandLog) -> Option<String> {
        let (team, cycle) = (self.name.clone(), log.board.cycle);
        let mut exits = std::iter::from_fn(|| self.group.exit());
        if let Some((name, how)) = exits.find_map(|exit| Some((exit.name, exit.failure?))) {
            let evidence = self.evidence(Some(&name));
            return Some(format!(
                "{name} of {team} ended at cycle {cycle} ({how}){evidence}"
            ));
        }
        let joined = log.teams.get(self.side?);
        let sent = joined.map_or(0, |team| team.datagrams);
        let all_sent_off = joined.is_some_and(|team| team.players.is_empty());
        if !self.group.has_ended() || sent != self.alive.0 || all_sent_off {
            self.alive = (sent, Instant::now());
        }
        let when = match joined {
            Some(_) => format!("at cycle {cycle}"),
            None => "before any agent joined".to_owned(),
        };
        (self.alive.1.elapsed() > LAST_SILENCE).then(|| {
            format!(
                "every process of {team} ended {when}{}",
                self.evidence(None)
            )
        })
    }

    /// The script that started `process`, or else the last one, and what the team last printed.
    pub(super) fn evidence(&self, process: Option<&str>) -> String {
        let own = self
            .scripts
            .iter()
            .find(|(name, _)| Some(name.as_str()) == process);
        let command = own.or(self.scripts.last());
        let command =
            command.map_or_else(String::new, |(_, shown)| format!("\n  command: {shown}"));
        let (lines, log) = (last_lines(self.group.log()), self.group.log().display());
        match &lines[lines.len().saturating_sub(QUOTED_LINES)..] {
            [] => format!("{command}\n  it printed nothing"),
            last => format!(
                "{command}\n  last output (see {log}):\n    {}",
                last.join("\n    ")
            ),
        }
    }
}

/// The line of a server's log that most likely says what went wrong, and where to read the rest.
pub(super) fn likely_cause(log: &Path) -> String {
    let lines = last_lines(log);
    // rcssserver follows its complaint with pages of help.
    let complaint = lines
        .iter()
        .find(|line| line.starts_with("Error") || line.contains("error:"));
    let line = complaint.or(lines.last());
    line.map_or_else(String::new, |line| {
        format!(": {line} (see {})", log.display())
    })
}

/// The lines at the end of a log that are not blank, short and safe for a terminal.
fn last_lines(log: &Path) -> Vec<String> {
    let mut bytes = Vec::new();
    let read = File::open(log).and_then(|mut file| {
        file.seek(SeekFrom::Start(
            file.metadata()?.len().saturating_sub(TAIL_BYTES),
        ))?;
        file.take(TAIL_BYTES).read_to_end(&mut bytes)
    });
    let text = String::from_utf8_lossy(&bytes[..read.unwrap_or(0)]);
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let printable = |line: &str| {
        let letters = line.chars().filter(|letter| !letter.is_control());
        letters.take(QUOTED_LETTERS).collect()
    };
    lines.map(printable).collect()
}

/// As it would be typed in a shell.
fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_./=:".contains(letter);
    match word.chars().all(is_plain) {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}

/// Shows the user what `elftal.play` has reported in a team's output.
pub(super) fn pass_on_reports(output: &std::path::Path) {
    let text = std::fs::read(output).unwrap_or_default();
    for line in String::from_utf8_lossy(&text)
        .lines()
        .filter(|it| it.starts_with("elftal.play:"))
        .take(20)
    {
        log::warn!("{}", line.replace(char::is_control, " "));
    }
}
