//! The report on one match.

use std::collections::BTreeMap;
use std::path::Path;

use elftal_common::geometry::Side;
use serde::{Serialize, Serializer};

use super::figures::{self, Reading, Team};
use super::tally::{self, Tally};
use super::{VERSION, discipline};
use crate::coaching::Coaching;
use crate::log::{CommandReader, GameLog, LogError, MatchResult, Pairing, command_log_beside};
use crate::play::{GoalCause, LossCause, Play, substitutions};

/// The statistics and events of one match. It prints as text and serialises as the JSON format.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    version: u32,
    /// The game log's name.
    pub log: String,
    /// The last cycle in the log.
    pub cycles: u32,
    /// The left team and the right.
    pub teams: [TeamReport; 2],
    /// Who won.
    #[serde(flatten)]
    pub result: MatchResult,
    /// The events.
    #[serde(flatten)]
    pub play: Play,
    /// What could not be read.
    pub warnings: Vec<String>,
    /// What the left and the right coach said.
    #[serde(skip)]
    pub(crate) coaching: [Coaching; 2],
}

/// One team's part of a [`Report`].
#[derive(Clone, Debug, Serialize)]
pub struct TeamReport {
    /// Its name; empty if no team joined on this side.
    pub name: String,
    /// Its side.
    pub side: Side,
    /// The kicks that it scored in a shoot-out.
    pub penalties: u32,
    #[serde(rename = "figures", serialize_with = "by_key")]
    pub(super) readings: Vec<Reading>,
    /// Its goals by class.
    pub goals_by_cause: BTreeMap<GoalCause, u32>,
    /// Its lost possessions by class.
    pub losses_by_cause: BTreeMap<LossCause, u32>,
}

fn by_key<S: Serializer>(readings: &[Reading], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(
        figures::all()
            .zip(readings)
            .map(|(figure, reading)| (figure.key, reading.value())),
    )
}

fn count_classes<C: Ord>(classes: impl Iterator<Item = C>) -> BTreeMap<C, u32> {
    let mut counts = BTreeMap::new();
    classes.for_each(|class| *counts.entry(class).or_default() += 1);
    counts
}

impl TeamReport {
    fn new(log: &GameLog, side: Side, tally: &Tally, play: &Play) -> Self {
        let goals = play.goals.iter().filter(|goal| goal.spot.side == side);
        let losses = play.losses.iter().filter(|loss| loss.spot.side == side);
        Self {
            name: log.teams[side.index()].clone(),
            side,
            penalties: log
                .frames
                .last()
                .map_or(0, |frame| frame.score.penalties[side.index()]),
            readings: Team {
                side,
                tally,
                play,
                binary_log: log.binary,
            }
            .readings(),
            goals_by_cause: count_classes(goals.map(|goal| goal.cause)),
            losses_by_cause: count_classes(losses.map(|loss| loss.cause)),
        }
    }

    /// The JSON key of every figure.
    pub fn figure_keys() -> impl Iterator<Item = &'static str> {
        figures::all().map(|figure| figure.key)
    }

    /// The figure with this JSON key, such as `"hole_share"`; `None` if it was not measurable.
    pub fn figure(&self, key: &str) -> Option<f64> {
        self.readings[figures::all().position(|figure| figure.key == key)?].value()
    }
}

impl Report {
    /// Reads a game log, and the command log beside it if there is one.
    pub fn read(path: &Path) -> Result<Self, LogError> {
        Ok(Self::with_commands_beside(&GameLog::read(path)?, path))
    }

    /// For a game log read from `path`. An unreadable command log costs only its own figures.
    pub fn with_commands_beside(log: &GameLog, path: &Path) -> Self {
        match command_log_beside(path)
            .map(|path| CommandReader::open(&path))
            .transpose()
        {
            Ok(commands) => Self::new(log, commands),
            Err(error) => {
                let mut report = Self::new(log, None);
                report.warnings.push(error.to_string());
                report
            }
        }
    }

    /// Works out the statistics. Holes and clashes need the `commands` of this match.
    pub fn new(log: &GameLog, commands: Option<CommandReader>) -> Self {
        let (mut tallies, mut play) = tally::count(log);
        let mut coaching: [Coaching; 2] = Default::default();
        let mut warnings = log.warnings.clone();
        if let Some(mut commands) = commands {
            let mut pairing = Pairing::new(log);
            let entries = commands.by_ref().inspect(|entry| _ = pairing.note(entry));
            let mut heard = Default::default();
            let entries = entries.inspect(|entry| Coaching::listen(&mut heard, entry, log));
            let counts = discipline::count(log, entries);
            match pairing.objection(&commands) {
                Some(objection) => warnings.push(objection),
                None => {
                    ([tallies[0].discipline, tallies[1].discipline], coaching) = (counts, heard)
                }
            }
            warnings.extend(commands.warnings());
        }
        play.substitutions = substitutions(log);
        let report = Self {
            version: VERSION,
            log: log.name.clone(),
            cycles: log.frames.last().map_or(0, |frame| frame.time.cycle),
            teams: Side::BOTH.map(|side| TeamReport::new(log, side, &tallies[side.index()], &play)),
            result: log.result,
            play,
            warnings,
            coaching: Default::default(),
        };
        report.with_coaching(coaching)
    }

    /// The same report with what these coaches said, where they said anything.
    pub(crate) fn with_coaching(mut self, both: [Coaching; 2]) -> Self {
        let known = Side::BOTH.into_iter().zip(both);
        for (side, coach) in known.filter(|(_, coach)| coach.size() > 0) {
            coach.explain(side, &mut self.play.substitutions);
            self.coaching[side.index()] = coach;
        }
        self
    }
}
