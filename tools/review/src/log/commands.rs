//! Command logs: what the server received, and what the referee called.

use std::io::Read;
use std::path::Path;

use elftal_common::protocol::{Command, GameTime, RefereeCall, Shirt, TeamName};

use super::LogError;
use super::lines::Lines;

/// Whom a line of the command log comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A player. [`GameLog::side_of`](super::GameLog::side_of) gives his side.
    Player(TeamName, Shirt),
    /// A team's online coach.
    Coach(TeamName),
    /// The trainer.
    Trainer,
    /// The referee, with his call.
    Referee(RefereeCall),
}

/// One datagram that the server received, or one call of the referee.
#[derive(Clone, Debug, PartialEq)]
pub struct CommandEntry {
    /// The server's clock at the time.
    pub time: GameTime,
    /// Whom it comes from.
    pub source: Source,
    /// The datagram's commands, up to the first that is malformed.
    pub commands: Vec<Command>,
}

/// Streams the entries of a command log.
pub struct CommandReader {
    lines: Lines,
}

impl CommandReader {
    /// Opens a file.
    pub fn open(path: &Path) -> Result<Self, LogError> {
        Ok(Self {
            lines: Lines::open(path)?,
        })
    }

    /// Reads from anywhere; `name` is for errors and warnings.
    pub fn new(name: &str, source: impl Read + Send + 'static) -> Result<Self, LogError> {
        Ok(Self {
            lines: Lines::new(name.to_owned(), source)?,
        })
    }

    pub(super) fn name(&self) -> &str {
        self.lines.name()
    }

    /// What could not be read so far.
    pub fn warnings(&self) -> Vec<String> {
        self.lines.warnings()
    }

    /// The next entry with its datagram as it was sent, which also holds what is malformed.
    pub fn next_with_text(&mut self) -> Option<(CommandEntry, String)> {
        self.next_as(|entry, datagram| (entry, datagram.to_owned()))
    }

    fn next_as<T>(&mut self, make: impl FnOnce(CommandEntry, &str) -> T) -> Option<T> {
        loop {
            match stamped(self.lines.next()?).map(|(time, text)| entry(time, text)) {
                Some(Some((entry, datagram))) => {
                    let made = make(entry, datagram);
                    self.lines.note_progress();
                    return Some(made);
                }
                // Servers can log their timings and what they send, too.
                Some(None) => {}
                None => self.lines.skip(),
            }
        }
    }
}

impl Iterator for CommandReader {
    type Item = CommandEntry;

    fn next(&mut self) -> Option<CommandEntry> {
        self.next_as(|entry, _| entry)
    }
}

/// Splits off the time. Old servers give only the cycle.
fn stamped(line: &str) -> Option<(GameTime, &str)> {
    let (time, text) = line.split_once('\t')?;
    let (cycle, stopped) = time.split_once(',').unwrap_or((time, "0"));
    Some((
        GameTime {
            cycle: cycle.parse().ok()?,
            stopped: stopped.parse().ok()?,
        },
        text,
    ))
}

fn entry(time: GameTime, text: &str) -> Option<(CommandEntry, &str)> {
    let (source, datagram) = match text.strip_prefix("(referee ") {
        Some(call) => (Source::Referee(call.strip_suffix(')')?.parse().ok()?), ""),
        None => received(text)?,
    };
    let mut commands = Vec::new();
    Command::parse_all(datagram, &mut commands).ok();
    let entry = CommandEntry {
        time,
        source,
        commands,
    };
    Some((entry, datagram))
}

fn received(text: &str) -> Option<(Source, &str)> {
    let (sender, datagram) = text.strip_prefix("Recv ")?.split_once(": ")?;
    let source = match sender.rsplit_once('_') {
        Some((team, "Coach")) => Source::Coach(team.parse().ok()?),
        Some((team, shirt)) => Source::Player(team.parse().ok()?, shirt.parse().ok()?),
        None => (sender == "Coach").then_some(Source::Trainer)?,
    };
    Some((source, datagram))
}
