//! The commands of coaches and trainers. Only a datagram's first one counts, and most are not read to their end.

use elftal_common::geometry::{Absolute, Heading, Point, Vec2};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Ack, Command, Message, Shirt, TeamName, TypeChange};

use super::Request;
use super::scanner::Scanner;
use crate::simulation::is_sayable;

/// Larger coordinates mean the same as this one.
const MAX_COORDINATE: f32 = 1e9;
const MAX_COMPRESSION: i64 = 9;

/// The request in an online coach's `text`. `None` means that it is badly formed.
pub(super) fn read_coach(text: &str) -> Option<Request> {
    let rest = &mut Scanner(text);
    Some(match head(rest)? {
        "say" => match rest.0.trim_end_matches([' ', '\t', '\n']).strip_suffix(')') {
            Some(advice) => Request::Command(Command::Advise(advice.into())),
            None => Request::error("could_not_parse_say"),
        },
        "change_player_type" => type_change(rest, None)?,
        "team_graphic" => tile(rest)?,
        name => shared(name, rest)?,
    })
}

/// The request in a trainer's `text`. `None` means that it is badly formed.
pub(super) fn read_trainer(text: &str) -> Option<Request> {
    let rest = &mut Scanner(text);
    Some(Request::Command(match head(rest)? {
        "start" => Command::Start,
        "recover" => Command::Recover,
        "ear" => Command::Listen(switch(rest)?),
        "change_mode" => match name(rest)?.parse() {
            Ok(mode) => Command::ChangeMode(mode),
            Err(_) => return Some(Request::error("illegal_mode")),
        },
        "say" if rest.0.starts_with(char::is_whitespace) => {
            let words = rest.run(usize::MAX, is_sayable)?;
            Command::Advise(words.strip_suffix(')').unwrap_or(words).into())
        }
        "say" => return None,
        "move" => return placement(rest),
        "change_player_type" => {
            let team = rest.unspaced()?.parse().ok();
            let change = type_change(rest, team)?;
            return Some(team.map_or(Request::warning("no_team_found"), |_| change));
        }
        name => return shared(name, rest),
    }))
}

fn name<'a>(rest: &mut Scanner<'a>) -> Option<&'a str> {
    rest.run(usize::MAX, |byte| {
        is_sayable(byte) && !b" ()".contains(&byte)
    })
}

fn head<'a>(rest: &mut Scanner<'a>) -> Option<&'a str> {
    name(rest.literal("(")?)
}

fn shared(name: &str, rest: &mut Scanner) -> Option<Request> {
    Some(Request::Command(match name {
        "done" => Command::Done,
        "bye" => Command::Bye,
        "look" => Command::Look,
        "check_ball" => Command::CheckBall,
        "team_names" => Command::TeamNames,
        "eye" => Command::Eye(switch(rest)?),
        "compression" => {
            let level = rest.whole().filter(|&level| level <= MAX_COMPRESSION)?;
            Command::Compression(level.max(0) as u32)
        }
        _ => return Some(Request::error("unknown_command")),
    }))
}

fn switch(rest: &mut Scanner) -> Option<bool> {
    match rest.word()? {
        "on" => Some(true),
        "off" => Some(false),
        _ => None,
    }
}

fn shirt(number: i64) -> Option<Shirt> {
    Shirt::new(number.try_into().ok()?)
}

fn type_change(rest: &mut Scanner, team: Option<TeamName>) -> Option<Request> {
    let shirt = shirt(rest.whole()?);
    let change = match rest.whole() {
        // No match has a type with the last id.
        Some(id) => TypeChange::Type(PlayerTypeId(id.try_into().unwrap_or(u8::MAX))),
        // Only a coach, who names no team, can make a keeper.
        None if team.is_none() => rest.literal("goalie").map(|_| TypeChange::Goalie)?,
        None => return None,
    };
    Some(match shirt {
        Some(shirt) => Request::Command(Command::ChangePlayerType {
            team,
            shirt,
            change,
        }),
        None => Request::ChangeNobody(team, change),
    })
}

fn placement(rest: &mut Scanner) -> Option<Request> {
    let bad_object = Some(Request::error("illegal_object_form"));
    let inside = rest.literal("(");
    let Some(object) = inside.and_then(|rest| rest.run(usize::MAX, |byte| byte != b')')) else {
        return bad_object;
    };
    rest.literal(")");
    let numbers: Vec<f32> = std::iter::from_fn(|| rest.number())
        .map(|number| number.clamp(-MAX_COORDINATE, MAX_COORDINATE))
        .take(5)
        .collect();
    let player = Scanner(object)
        .literal("player")
        .and_then(|rest| Some((rest.unspaced()?, shirt(rest.whole()?)?)));
    let is_known = object == "ball" || player.is_some();
    if !is_known || numbers.len() < 2 || numbers.iter().any(|number| number.is_nan()) {
        return bad_object;
    }
    let position = Absolute::new(Point::new(numbers[0], numbers[1]));
    let velocity = match numbers[2..] {
        [_, x, y] => Some(Absolute::new(Vec2::new(x, y))),
        [_, _] => return None,
        _ => None,
    };
    let body = |degrees: &f32| Absolute::new(Heading::from_degrees(degrees.clamp(-180.0, 180.0)));
    Some(match player.map(|(team, shirt)| (team.parse(), shirt)) {
        None => Request::Command(Command::MoveBall {
            position,
            velocity: velocity.unwrap_or_default(),
        }),
        Some((Ok(team), shirt)) => Request::Command(Command::MovePlayer {
            team,
            shirt,
            position,
            body: numbers.get(2).map(body),
            velocity,
        }),
        Some((Err(_), _)) => Request::Answer(Message::Ok(Ack::Echo("move".into()))),
    })
}

fn tile(rest: &mut Scanner) -> Option<Request> {
    let [column, row] = [rest.literal("(")?.whole()? as u32, rest.whole()? as u32];
    let quoted = rest.0.split('"').skip(1).step_by(2);
    Some(Request::Command(Command::TeamGraphic {
        column,
        row,
        xpm: quoted.map(str::to_owned).collect(),
    }))
}
