//! Commands that a user gives in an agent's place, and what became of them.

use anyhow::{Result, ensure};
use elftal_common::protocol::Command;
use serde::Serialize;

use crate::live::seat::Seat;

const MAX_COMMAND_BYTES: usize = 4000;

/// The commands of one pause.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub(super) struct ByHand {
    /// The frame in which they were given.
    pub frame: usize,
    /// Whether the server has yet to say what it did with them.
    pub pending: bool,
    /// What it has said, a sentence each.
    outcomes: Vec<String>,
    failed: bool,
}

impl ByHand {
    pub(super) fn give(&mut self, frame: usize) {
        *self = Self {
            frame,
            pending: true,
            ..Self::default()
        };
    }

    /// Takes in `(did SEAT COMMAND)` or `(failed SEAT "WHY" COMMAND)`, and gives that seat and command.
    pub(super) fn hear(&mut self, text: &str) -> Option<(Seat, Command)> {
        let (verb, rest) = text.strip_prefix('(')?.strip_suffix(')')?.split_once(' ')?;
        let (seat, rest) = rest
            .split_once(' ')
            .filter(|_| matches!(verb, "did" | "failed"))?;
        let seat = Seat::try_from(seat.to_owned()).ok()?;
        let (outcome, command) = match rest.strip_prefix('"').and_then(|it| it.split_once("\" ")) {
            Some((why, command)) => (
                format!("{command} for {seat} had no effect: {why}."),
                command,
            ),
            None => (format!("The server carried out {rest} for {seat}."), rest),
        };
        self.outcomes.push(outcome);
        (self.pending, self.failed) = (false, self.failed || verb == "failed");
        let mut commands = Vec::new();
        Command::parse_all(command, &mut commands).ok()?;
        Some((seat, commands.pop()?))
    }

    pub(super) fn lose_server(&mut self) {
        if std::mem::take(&mut self.pending) {
            self.outcomes
                .push("The server is gone, so the command was not carried out.".to_owned());
            self.failed = true;
        }
    }
}

/// The commands that a user typed, with or without brackets, as the server takes them.
pub(super) fn parse(seat: Seat, typed: &str) -> Result<String> {
    ensure!(typed.len() <= MAX_COMMAND_BYTES, "the command is too long");
    let (typed, mut commands) = (typed.trim(), Vec::new());
    let text = if typed.starts_with('(') {
        typed.to_owned()
    } else {
        format!("({typed})")
    };
    let is_his = |command: &Command| match command {
        Command::Say(_) => true,
        Command::Body(_)
        | Command::TurnNeck(_)
        | Command::ChangeView(_)
        | Command::ChangeFocus { .. }
        | Command::PointTo(_)
        | Command::AttentionTo(_) => seat.shirt.is_some(),
        Command::Advise(_) | Command::ChangePlayerType { .. } => seat.shirt.is_none(),
        _ => false,
    };
    let example = seat.shirt.map_or(
        "(change_player_type 7 3)",
        |_| "(dash 100), (kick 60 -30) or (turn 45)",
    );
    ensure!(
        Command::parse_all(&text, &mut commands).is_ok() && commands.iter().all(is_his),
        "{text} is no command for {seat}; try {example}"
    );
    Ok(commands.iter().map(Command::to_string).collect())
}
