//! A datagram as a row for each command. One that cannot be understood keeps its text.

use anyhow::Result;
use elftal_common::geometry::Absolute;
use elftal_common::protocol::{BodyCommand, Command};

use crate::tables::batches::Batches;
use crate::tables::rows::Sent;
use crate::tables::table::Name;

/// `sender` says who sent it, and when.
pub(super) fn add(sender: Sent, datagram: &str, batches: &mut Batches) -> Result<()> {
    if !batches.wants(Name::Commands) {
        return Ok(());
    }
    let (mut rest, mut parsed) = (datagram, Vec::new());
    while let Some(text) = take_command(&mut rest) {
        parsed.clear();
        Command::parse_all(text, &mut parsed).ok();
        let mut words = text.split(['(', ')', ' ', '"']);
        let row = Sent {
            command: words.find(|word| !word.is_empty()).unwrap_or_default(),
            text,
            ..sender
        };
        batches.add(parsed.first().map_or(row, |known| arguments(known, row)))?;
    }
    Ok(())
}

/// The text up to the end of the first list, or all of it if no list ends.
fn take_command<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_matches([' ', '\t', '\0']);
    let (mut depth, mut quoted) = (0, false);
    let last = text.bytes().position(|byte| {
        quoted ^= byte == b'"';
        let closes = byte == b')' && !quoted;
        depth += i32::from(byte == b'(' && !quoted) - i32::from(closes);
        closes && depth <= 0
    });
    let (command, after) = text.split_at(last.map_or(text.len(), |last| last + 1));
    *rest = after;
    (!command.is_empty()).then_some(command)
}

fn arguments<'a>(command: &'a Command, mut row: Sent<'a>) -> Sent<'a> {
    match command {
        Command::Body(command) => return body_arguments(*command, row),
        Command::MoveBall { position, .. } | Command::MovePlayer { position, .. } => {
            return row.to(Some(*position));
        }
        Command::TurnNeck(turn) => row.direction = Some(turn.degrees()),
        Command::ChangeFocus { distance, turn } => {
            (row.distance, row.direction) = (Some(*distance), Some(turn.degrees()));
        }
        Command::PointTo(Some(at)) => {
            (row.distance, row.direction) = (Some(at.distance), Some(at.bearing.degrees()));
        }
        Command::Say(words) | Command::Advise(words) => row.message = Some(words),
        _ => {}
    }
    row
}

fn body_arguments(command: BodyCommand, mut row: Sent) -> Sent {
    use BodyCommand::*;
    (row.power, row.direction) = match command {
        Dash { power, direction } | Kick { power, direction } | LongKick { power, direction } => {
            (Some(power), Some(direction.degrees()))
        }
        DashLegs { left, right } => {
            row.right_power = Some(right.power);
            row.right_direction = Some(right.direction.degrees());
            (Some(left.power), Some(left.direction.degrees()))
        }
        Turn(moment) => (None, Some(moment.degrees())),
        Tackle { direction, .. } | Catch(direction) => (None, Some(direction.degrees())),
        Move(place) => return row.to(row.who.side.map(|side| Absolute::from_side(side, place))),
    };
    row
}
