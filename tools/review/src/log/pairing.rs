//! Whether a command log is that of a game log: the commands must explain what the players did.

use std::path::Path;

use elftal_common::protocol::{BodyCommand, Command, PlayMode};

use super::commands::{CommandEntry, CommandReader, Source};
use super::files::command_log_beside;
use super::frame::PlayerState;
use super::game::GameLog;
use super::{LogError, Status};

/// The share of deeds that a match's own commands may fail to explain, through lost or damaged lines.
const TOLERANCE: f32 = 0.01;

#[derive(Clone, Copy, PartialEq)]
enum Deed {
    Kick,
    Dash,
    Turn,
}

impl Deed {
    fn asked_by(command: &Command) -> Option<Self> {
        match command {
            Command::Body(BodyCommand::Kick { .. } | BodyCommand::LongKick { .. }) => {
                Some(Self::Kick)
            }
            Command::Body(BodyCommand::Dash { .. } | BodyCommand::DashLegs { .. }) => {
                Some(Self::Dash)
            }
            Command::Body(BodyCommand::Turn(_)) => Some(Self::Turn),
            _ => None,
        }
    }

    fn done(before: &PlayerState, after: &PlayerState) -> Option<Self> {
        let deeds = [
            (Self::Kick, after.status.has(Status::KICK)),
            (Self::Dash, after.counters.dash > before.counters.dash),
            (Self::Turn, after.counters.turn > before.counters.turn),
        ];
        deeds
            .into_iter()
            .find_map(|(deed, done)| done.then_some(deed))
    }
}

/// The evidence, gathered entry by entry.
pub(crate) struct Pairing<'a> {
    log: &'a GameLog,
    /// For each frame and seat: whether what he did next was among his commands, if both are known.
    explained: Vec<[[Option<bool>; 11]; 2]>,
    stranger: Option<String>,
}

impl<'a> Pairing<'a> {
    pub(crate) fn new(log: &'a GameLog) -> Self {
        Self {
            log,
            explained: vec![Default::default(); log.frames.len()],
            stranger: None,
        }
    }

    pub(crate) fn note(&mut self, entry: &CommandEntry) -> Option<()> {
        let Source::Player(team, shirt) = entry.source else {
            return None;
        };
        let index = self.log.index_of(entry.time)?;
        let Some(side) = self.log.side_of(team.as_str()) else {
            self.stranger.get_or_insert_with(|| team.to_string());
            return None;
        };
        let (before, after) = (&self.log.frames[index], self.log.frames.get(index + 1)?);
        // Half time has no frames, but what the players do in it is counted.
        let is_one_step = after.time.cycle - before.time.cycle <= 1;
        let before = Some(before).filter(|frame| frame.mode == PlayMode::PlayOn && is_one_step)?;
        let done = Deed::done(before.player(side, shirt)?, after.player(side, shirt)?)?;
        let explained = &mut self.explained[index][side.index()][shirt.index()];
        for asked in entry.commands.iter().filter_map(Deed::asked_by) {
            *explained = Some(asked == done || *explained == Some(true));
        }
        Some(())
    }

    /// A warning, if the commands are of another match.
    pub(crate) fn objection(&self, commands: &CommandReader) -> Option<String> {
        let checks = self.explained.iter().flatten().flatten().flatten();
        let all = checks.clone().count();
        let wrong = checks.filter(|explained| !**explained).count();
        let why = match &self.stranger {
            Some(team) => format!("{team:?} did not play in {}", self.log.name),
            None if wrong as f32 > TOLERANCE * all as f32 => {
                format!(
                    "{wrong} of {all} commands differ from what the players did in {}",
                    self.log.name
                )
            }
            None => return None,
        };
        Some(format!(
            "{} belongs to another match, and is left out: {why}",
            commands.name()
        ))
    }
}

impl GameLog {
    /// The command log beside `path`, from which this log was read. One that cannot be read, or
    /// that belongs to another match, gives a warning instead.
    pub fn commands_beside(
        &self,
        path: &Path,
        warnings: &mut Vec<String>,
    ) -> Option<CommandReader> {
        let path = command_log_beside(path)?;
        let open = || CommandReader::open(&path).map_err(|error: LogError| error.to_string());
        let checked = open().and_then(|mut commands| {
            let mut pairing = Pairing::new(self);
            commands.by_ref().for_each(|entry| _ = pairing.note(&entry));
            pairing.objection(&commands).map_or_else(open, Err)
        });
        checked.map_err(|warning| warnings.push(warning)).ok()
    }
}
