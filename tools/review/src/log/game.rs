//! Game logs of any format, as frames.

use std::io::Read;
use std::path::Path;

use elftal_common::geometry::{Metres, Side};
use elftal_common::params::{ParamError, Params, PlayerType, PlayerTypeId};
use elftal_common::physics::kickable_radius;
use elftal_common::protocol::{GameTime, PlayMode};

use super::binary::Decoder;
use super::files::game_log_meant;
use super::lines::Lines;
use super::record::{Record, Settings};
use super::result::{MatchResult, winner_by_lot};
use super::{Frame, LogError, Motion, PlayerState, Score, Status, json, text};

/// The most frames that are held at once: thirty full matches, in about a gigabyte.
const MAX_FRAMES: usize = 250_000;

enum Format {
    /// With the function that reads one line.
    Text(fn(&str) -> Option<Record>),
    Binary(Box<Decoder>),
}

impl Format {
    fn of(lines: &mut Lines) -> Option<Self> {
        if let Some(decoder) = Decoder::start(lines) {
            return Some(Self::Binary(Box::new(decoder)));
        }
        match lines.next()? {
            "ULG4" | "ULG5" | "ULG6" => Some(Self::Text(text::record)),
            "[" => Some(Self::Text(json::record)),
            _ => None,
        }
    }
}

/// What a file that starts so is, if it is one that people take for a game log.
fn other_kind(start: &[u8]) -> Option<&'static str> {
    let start = String::from_utf8_lossy(&start[..start.len().min(40)]);
    let (first, rest) = start
        .trim_start_matches('\u{feff}')
        .split_once([' ', '\t'])?;
    let is_time = first.split(',').all(|part| part.parse::<u32>().is_ok());
    if is_time
        && ["Recv", "(referee"]
            .iter()
            .any(|word| rest.starts_with(word))
    {
        Some(
            "a command log, which holds no places; name the match's game log (.rcg), and keep this one beside it",
        )
    } else if first == "RPL" || first == "T" && rest.starts_with('"') {
        Some(
            "a replay for the league's web player, which lacks velocities and kicks; name the match's game log (.rcg), which is published beside it",
        )
    } else {
        None
    }
}

/// Streams the frames of a game log. What it knows besides is as of the last frame that it gave.
pub struct GameReader {
    lines: Lines,
    format: Format,
    params: Params,
    teams: [String; 2],
    mode: PlayMode,
    score: Score,
    winner_by_lot: Option<Side>,
    time: Option<GameTime>,
}

/// Other server versions have other parameters, so unknown ones are passed over.
fn apply(settings: &Settings, mut set: impl FnMut(&str, &str) -> Result<(), ParamError>) {
    for (name, value) in settings {
        set(name, value).ok();
    }
}

/// Why reading stopped early, to end an error with.
fn cause(lines: &Lines) -> String {
    (lines.stopped()).map_or_else(String::new, |why| format!(" ({why})"))
}

impl GameReader {
    /// Opens a file, telling its format from its content.
    pub fn open(path: &Path) -> Result<Self, LogError> {
        Self::start(Lines::open(&game_log_meant(path)?)?)
    }

    /// Reads from anywhere; `name` is for errors and warnings.
    pub fn new(name: &str, source: impl Read + Send + 'static) -> Result<Self, LogError> {
        Self::start(Lines::new(name.to_owned(), source)?)
    }

    fn start(mut lines: Lines) -> Result<Self, LogError> {
        if let Some(what) = other_kind(lines.peek()) {
            let (name, what) = (lines.name().to_owned(), what.to_owned());
            return Err(LogError::SomethingElse { name, what });
        }
        let format = Format::of(&mut lines).ok_or_else(|| LogError::UnknownFormat {
            name: lines.name().to_owned(),
            why: cause(&lines),
        })?;
        Ok(Self {
            lines,
            format,
            params: Params::default(),
            teams: Default::default(),
            mode: PlayMode::BeforeKickOff,
            score: Score::default(),
            winner_by_lot: None,
            time: None,
        })
    }

    /// The server's parameters and the player types, complete once the first frame is out.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// The names of the left and the right team; empty for a side that nobody joined.
    pub fn teams(&self) -> &[String; 2] {
        &self.teams
    }

    /// What could not be read so far.
    pub fn warnings(&self) -> Vec<String> {
        self.lines.warnings()
    }

    /// `None` if the clock runs backwards or a player is there twice.
    fn frame(&mut self, cycle: u32, ball: Motion, mut players: Vec<PlayerState>) -> Option<Frame> {
        players.retain(|player| player.status != Status::default());
        let in_order = players.is_sorted_by(|a, b| (a.side, a.shirt) < (b.side, b.shirt));
        if !in_order || self.time.is_some_and(|time| cycle < time.cycle) {
            return None;
        }
        let time = next_time(self.time, cycle);
        self.time = Some(time);
        self.lines.note_progress();
        Some(Frame {
            time,
            mode: self.mode,
            score: self.score,
            ball,
            players,
        })
    }
}

impl Iterator for GameReader {
    type Item = Frame;

    fn next(&mut self) -> Option<Frame> {
        loop {
            let record = match &mut self.format {
                Format::Text(parse) => parse(self.lines.next()?),
                Format::Binary(decoder) => {
                    Some(decoder.next(&mut self.lines, &self.params.server)?)
                }
            };
            match record {
                Some(Record::Show {
                    cycle,
                    ball,
                    players,
                }) => match self.frame(cycle, ball, players) {
                    Some(frame) => return Some(frame),
                    None => self.lines.skip(),
                },
                Some(Record::Mode(mode)) => self.mode = mode,
                Some(Record::Teams { names, score }) => (self.teams, self.score) = (names, score),
                Some(Record::ServerParams(values)) => {
                    apply(&values, |name, value| self.params.server.set(name, value))
                }
                Some(Record::PlayerParams(values)) => {
                    apply(&values, |name, value| self.params.player.set(name, value))
                }
                Some(Record::PlayerType(values)) => {
                    let mut kind = PlayerType::default();
                    apply(&values, |name, value| kind.set(name, value));
                    self.params.add_type(kind);
                }
                Some(Record::Message(text)) => {
                    let marked = winner_by_lot(&text, &self.teams, self.score);
                    self.winner_by_lot = marked.or(self.winner_by_lot);
                }
                Some(Record::Other) => {}
                None => self.lines.skip(),
            }
        }
    }
}

/// The side of a match on which `team` plays: its name, in any capitals if none is exact, or `left` or `right`.
pub fn side_named(team: &str, names: &[String; 2]) -> Option<Side> {
    let sides = |fits: &dyn Fn(Side) -> bool| Side::BOTH.into_iter().find(|&side| fits(side));
    sides(&|side| names[side.index()] == team)
        .or_else(|| sides(&|side| ["left", "right"][side.index()] == team))
        .or_else(|| sides(&|side| names[side.index()].eq_ignore_ascii_case(team)))
}

fn next_time(last: Option<GameTime>, cycle: u32) -> GameTime {
    last.map_or(GameTime { cycle, stopped: 0 }, |last| {
        last.stepped_to(cycle)
    })
}

/// How many kicks of a shoot-out were scored or missed.
fn kicks(frames: &[Frame]) -> u32 {
    let spells = frames.chunk_by(|a, b| a.mode == b.mode);
    let settles = |mode| matches!(mode, PlayMode::PenaltyScore(_) | PlayMode::PenaltyMiss(_));
    spells.filter(|spell| settles(spell[0].mode)).count() as u32
}

/// A whole game log in memory.
#[derive(Clone, Debug)]
pub struct GameLog {
    /// Its path, or the name that it was given.
    pub name: String,
    /// The server's parameters and the player types.
    pub params: Params,
    /// The names of the left and the right team; empty for a side that nobody joined.
    pub teams: [String; 2],
    /// At least one frame, in order of time. Servers log none before a kick-off.
    pub frames: Vec<Frame>,
    /// Who won, or who leads where the log ends.
    pub result: MatchResult,
    /// What could not be read.
    pub warnings: Vec<String>,
    /// Whether it is of version 1 to 3, which hold no cards and no stamina capacity.
    pub(crate) binary: bool,
}

impl GameLog {
    /// Reads a file.
    pub fn read(path: &Path) -> Result<Self, LogError> {
        Self::collect(GameReader::open(path)?)
    }

    /// Reads all that is left in `reader`.
    pub fn collect(mut reader: GameReader) -> Result<Self, LogError> {
        let mut frames: Vec<Frame> = reader.by_ref().take(MAX_FRAMES).collect();
        if reader.next().is_some() {
            reader
                .lines
                .stop(format!("it has more than {MAX_FRAMES} frames"));
        }
        let (name, mut warnings) = (reader.lines.name().to_owned(), reader.warnings());
        let Some(last) = frames.last_mut() else {
            return Err(LogError::NoFrames {
                name,
                why: cause(&reader.lines),
            });
        };
        // The closing score is written after the last frame.
        last.score = reader.score;
        if last.mode != PlayMode::TimeOver && warnings.is_empty() {
            warnings.push(format!(
                "{name}: ends at cycle {}, before the final whistle",
                last.time.cycle
            ));
        }
        let result = match reader.winner_by_lot {
            Some(side) => MatchResult::by_lot(Some(side)),
            None => MatchResult::new(reader.score, kicks(&frames), None, &reader.params.server),
        };
        Ok(Self {
            name,
            result,
            binary: matches!(reader.format, Format::Binary(_)),
            params: reader.params,
            teams: reader.teams,
            frames,
            warnings,
        })
    }

    /// What a server logs of these frames that it has shown to a monitor: none before a kick-off.
    #[must_use]
    pub fn into_logged(mut self) -> Self {
        let is_logged = |frame: &Frame| frame.mode != PlayMode::BeforeKickOff;
        if self.frames.iter().any(is_logged) {
            self.frames.retain(is_logged);
        }
        let mut clock = None;
        for Frame { time, .. } in &mut self.frames {
            *time = next_time(clock, time.cycle);
            clock = Some(*time);
        }
        let score = self
            .frames
            .last()
            .map(|last| last.score)
            .unwrap_or_default();
        self.result = MatchResult::new(score, kicks(&self.frames), None, &self.params.server);
        self
    }

    /// The index of the frame at exactly this time.
    pub fn index_of(&self, time: GameTime) -> Option<usize> {
        self.frames
            .binary_search_by_key(&time, |frame| frame.time)
            .ok()
    }

    /// The side of the team with this name.
    pub fn side_of(&self, team: &str) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .find(|side| self.teams[side.index()] == team)
    }

    pub(crate) fn kickable_area(&self, kind: PlayerTypeId) -> Metres {
        kickable_radius(self.params.player_type(kind), &self.params.server)
    }
}
