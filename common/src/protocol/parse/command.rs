//! From a datagram to its [`Command`]s.

use crate::geometry::{Angle, Bearing, Body, Point, Side};
use crate::params::PlayerTypeId;
use crate::physics::LegDash;
use crate::protocol::reader::{ParseError, Parsed, Reader, Token};
use crate::protocol::{BodyCommand, Command, EarKind, Shirt, TeamName, TeamRef, TypeChange};

use super::senses::{polar, view_width};

impl Command {
    /// Adds each command of a datagram to `commands`. Those before an error still count, as on the server.
    pub fn parse_all(text: &str, commands: &mut Vec<Self>) -> Result<(), ParseError> {
        let reader = &mut Reader::new(text)?;
        while reader.peek().is_some() {
            reader.open()?;
            if reader.accept(Token::Word("say")) {
                commands.push(say(reader)?);
                continue;
            }
            let command = command(reader)?;
            reader.close()?;
            commands.push(command);
        }
        Ok(())
    }
}

fn say(reader: &mut Reader) -> Parsed<Command> {
    let first = reader.peek();
    let rest = reader.close()?.trim_start();
    Ok(match first {
        Some(Token::Quoted(text)) => Command::Say(text.to_owned()),
        Some(Token::Open) => Command::Advise(rest.to_owned()),
        _ if rest.contains('"') => {
            return reader.expected("text that is quoted whole or not at all");
        }
        _ => Command::Say(rest.to_owned()),
    })
}

fn command(reader: &mut Reader) -> Parsed<Command> {
    Ok(match reader.word()? {
        "done" => Command::Done,
        "turn_neck" => Command::TurnNeck(angle(reader)?),
        "change_view" => match (view_width(reader)?, reader.accept(Token::Word("low"))) {
            (width, false) => Command::ChangeView(width),
            (width, true) => Command::ChangeViewLow(width),
        },
        "change_focus" => Command::ChangeFocus {
            distance: reader.number()?,
            turn: angle(reader)?,
        },
        "attentionto" if reader.accept(Token::Word("off")) => Command::AttentionTo(None),
        "attentionto" => match team_ref(reader) {
            Some(team) => Command::AttentionTo(Some((team, reader.value("a shirt")?))),
            None => return reader.expected("a team"),
        },
        "pointto" if reader.accept(Token::Word("off")) => Command::PointTo(None),
        "pointto" => Command::PointTo(Some(polar(reader)?)),
        "move" if reader.accept(Token::Open) => move_object(reader)?,
        "init" => init(reader)?,
        "reconnect" => Command::Reconnect(reader.value("a team name")?, reader.value("a shirt")?),
        "bye" => Command::Bye,
        "compression" => Command::Compression(reader.count()?),
        "ear" if reader.peek() == Some(Token::Open) => reader.list(ear)?,
        "ear" => Command::Listen(switch(reader)?),
        "clang" => reader.list(|reader| {
            reader.word()?;
            Ok(Command::Clang([reader.count()?, reader.count()?]))
        })?,
        "synch_see" => Command::SynchSee,
        "gaussian_see" => Command::GaussianSee,
        "sense_body" => Command::SenseBody,
        "score" => Command::Score,
        "eye" => Command::Eye(switch(reader)?),
        "look" => Command::Look,
        "check_ball" => Command::CheckBall,
        "team_names" => Command::TeamNames,
        "change_player_type" => {
            let (team, shirt, change) = type_change(reader)?;
            Command::ChangePlayerType {
                team,
                shirt,
                change,
            }
        }
        "change_player_types" => {
            let mut changes = Vec::new();
            reader.each_list(|reader| {
                changes.push((
                    reader.value("a shirt")?,
                    PlayerTypeId(reader.value("a player type")?),
                ));
                Ok(())
            })?;
            Command::ChangePlayerTypes(changes)
        }
        "team_graphic" => reader.list(|reader| {
            let (column, row) = (reader.count()?, reader.count()?);
            let xpm =
                std::iter::from_fn(|| reader.optional(|text| Some(text.to_owned()))).collect();
            Ok(Command::TeamGraphic { column, row, xpm })
        })?,
        "start" => Command::Start,
        "recover" => Command::Recover,
        "change_mode" => Command::ChangeMode(reader.value("a play mode")?),
        name => Command::Body(body_command(reader, name)?),
    })
}

fn body_command(reader: &mut Reader, name: &str) -> Parsed<BodyCommand> {
    Ok(match name {
        "dash" if reader.peek() == Some(Token::Open) => {
            let mut legs = [LegDash::default(); 2];
            reader.each_list(|reader| {
                let side: Side = reader.side()?;
                legs[side.index()] = LegDash {
                    power: reader.number()?,
                    direction: direction(reader)?,
                };
                Ok(())
            })?;
            BodyCommand::DashLegs {
                left: legs[0],
                right: legs[1],
            }
        }
        "dash" => BodyCommand::Dash {
            power: reader.number()?,
            direction: direction(reader).unwrap_or_default(),
        },
        "turn" => BodyCommand::Turn(angle(reader)?),
        "kick" => BodyCommand::Kick {
            power: reader.number()?,
            direction: direction(reader)?,
        },
        "long_kick" => BodyCommand::LongKick {
            power: reader.number()?,
            direction: direction(reader)?,
        },
        "tackle" => BodyCommand::Tackle {
            direction: direction(reader)?,
            foul: switch(reader).unwrap_or(false),
        },
        "catch" => BodyCommand::Catch(direction(reader)?),
        "move" => BodyCommand::Move(Point::new(reader.number()?, reader.number()?)),
        other => return Err(ParseError::Unknown(other.to_owned())),
    })
}

fn angle(reader: &mut Reader) -> Parsed<Angle> {
    reader.number().map(Angle::from_degrees)
}

/// The server cuts a direction off at half a turn; it does not wrap it.
fn direction(reader: &mut Reader) -> Parsed<Bearing<Body>> {
    Ok(Bearing::from_degrees(
        angle(reader)?.limited_to(Angle::HALF_TURN).degrees(),
    ))
}

fn switch(reader: &mut Reader) -> Parsed<bool> {
    reader.required("`on` or `off`", |word| match word {
        "on" | "true" => Some(true),
        "off" | "false" => Some(false),
        _ => None,
    })
}

fn team_ref(reader: &mut Reader) -> Option<TeamRef> {
    reader.maybe_side().map(TeamRef::Side).or_else(|| {
        reader.optional(|word| match word {
            "our" => Some(TeamRef::Ours),
            "opp" => Some(TeamRef::Theirs),
            _ if ear_kind(word).is_some() => None,
            name => name.parse().ok().map(TeamRef::Named),
        })
    })
}

fn ear_kind(word: &str) -> Option<EarKind> {
    match word {
        "partial" | "p" => Some(EarKind::Partial),
        "complete" | "c" => Some(EarKind::Complete),
        _ => None,
    }
}

fn ear(reader: &mut Reader) -> Parsed<Command> {
    Ok(Command::Ear {
        on: switch(reader)?,
        team: team_ref(reader),
        kind: reader.optional(ear_kind),
    })
}

fn init(reader: &mut Reader) -> Parsed<Command> {
    let (team, coach_name) = (reader.maybe(), reader.maybe());
    if matches!(reader.peek(), Some(Token::Word(_) | Token::Quoted(_))) {
        return reader.expected("a team name");
    }
    // A client that names no version speaks the oldest protocol.
    let (mut version, mut goalie) = (3, false);
    reader.each_list(|reader| {
        match reader.word()? {
            "version" => version = reader.number()? as u8,
            "goalie" => goalie = true,
            _ => {}
        }
        Ok(())
    })?;
    Ok(Command::Init {
        team,
        coach_name,
        version,
        goalie,
    })
}

pub(super) fn type_change(reader: &mut Reader) -> Parsed<(Option<TeamName>, Shirt, TypeChange)> {
    let (first, second) = (reader.word()?, reader.word()?);
    let (team, shirt, change) = match reader.optional(Some) {
        Some(third) => (first.parse().ok(), second, third),
        None => (None, first, second),
    };
    let change = if change == "goalie" {
        Some(TypeChange::Goalie)
    } else {
        change
            .parse()
            .ok()
            .map(|id| TypeChange::Type(PlayerTypeId(id)))
    };
    match shirt.parse().ok().zip(change) {
        Some((shirt, change)) => Ok((team, shirt, change)),
        None => reader.expected("a shirt and a player type"),
    }
}

fn move_object(reader: &mut Reader) -> Parsed<Command> {
    let player = match reader.word()? {
        "ball" | "b" => None,
        "player" | "p" => Some((reader.value("a team name")?, reader.value("a shirt")?)),
        _ => return reader.expected("`ball` or `player`"),
    };
    reader.close()?;
    let (position, body, velocity) = (reader.point()?, reader.heading().ok(), reader.vector().ok());
    Ok(match player {
        Some((team, shirt)) => Command::MovePlayer {
            team,
            shirt,
            position,
            body,
            velocity,
        },
        None => Command::MoveBall {
            position,
            velocity: velocity.unwrap_or_default(),
        },
    })
}
