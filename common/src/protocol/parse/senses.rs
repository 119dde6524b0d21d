//! `see` and `sense_body`.

use crate::geometry::{Angle, Bearing};
use crate::protocol::reader::{Parsed, Reader, Token};
use crate::protocol::{
    Activity, Arm, BallSighting, Card, Change, Flag, FlagSighting, Line, LineSighting,
    PlayerSighting, Polar, See, SenseBody, ViewWidth,
};

pub(super) fn see(reader: &mut Reader) -> Parsed<See> {
    let mut see = See {
        cycle: reader.count()?,
        ..See::default()
    };
    see.flags.reserve(32);
    reader.each_list(|reader| {
        if !reader.accept(Token::Open) {
            return Ok(());
        }
        if let Some(in_view) =
            reader.optional(|kind| matches!(kind, "p" | "P").then_some(kind == "p"))
        {
            see.players.extend(player(reader, in_view)?);
            return Ok(());
        }
        let name = reader.close()?;
        let Some(place) = maybe_polar(reader) else {
            return Ok(());
        };
        let change = reader.maybe_number().zip(reader.maybe_number()).map(change);
        if matches!(name, "b" | "B") {
            see.ball = Some(BallSighting {
                in_view: name == "b",
                place,
                change,
            });
        } else if let Some(line) = Line::ALL.into_iter().find(|line| line.name() == name) {
            see.lines.push(LineSighting { line, place });
        } else if let flag = Flag::named(name)
            && (flag.is_some() || matches!(name, "F" | "G"))
        {
            see.flags.push(FlagSighting {
                flag,
                goal: name.starts_with(['g', 'G']),
                place,
                change,
            });
        }
        Ok(())
    })?;
    Ok(see)
}

fn change((distance, degrees): (f32, f32)) -> Change {
    Change {
        distance,
        bearing: Angle::from_degrees(degrees),
    }
}

/// `None` for the bare direction that low view quality gives, which protocol 18 has withdrawn.
fn maybe_polar(reader: &mut Reader) -> Option<Polar> {
    Some(Polar {
        distance: reader.maybe_number()?,
        bearing: Bearing::from_degrees(reader.maybe_number()?),
    })
}

pub(super) fn polar(reader: &mut Reader) -> Parsed<Polar> {
    Ok(Polar {
        distance: reader.number()?,
        bearing: reader.bearing()?,
    })
}

fn player(reader: &mut Reader, in_view: bool) -> Parsed<Option<PlayerSighting>> {
    let (team, shirt, goalie) = (
        reader.maybe(),
        reader.maybe(),
        reader.accept(Token::Word("goalie")),
    );
    reader.close()?;
    let Some(place) = maybe_polar(reader) else {
        return Ok(None);
    };
    let numbers: [Option<f32>; 5] = std::array::from_fn(|_| reader.maybe_number());
    let pointing = if numbers[1].is_some() {
        numbers[4]
    } else {
        numbers[0]
    };
    Ok(Some(PlayerSighting {
        in_view,
        team,
        shirt,
        goalie,
        place,
        change: numbers[0].zip(numbers[1]).map(change),
        facing: numbers[2]
            .zip(numbers[3])
            .map(|(body, head)| [body, head].map(Bearing::from_degrees)),
        pointing: pointing.map(Bearing::from_degrees),
        activity: activity(reader),
    }))
}

pub(super) fn activity(reader: &mut Reader) -> Option<Activity> {
    reader.optional(|mark| match mark {
        "k" => Some(Activity::Kicked),
        "t" => Some(Activity::Tackling),
        "f" => Some(Activity::Fouled),
        _ => None,
    })
}

pub(super) fn card(reader: &mut Reader) -> Option<Card> {
    reader.optional(|mark| match mark {
        "y" | "yellow" => Some(Card::Yellow),
        "r" | "red" => Some(Card::Red),
        _ => None,
    })
}

pub(super) fn view_width(reader: &mut Reader) -> Parsed<ViewWidth> {
    reader.optional(|quality| matches!(quality, "high" | "low").then_some(()));
    reader.required("a view width", |name| {
        ViewWidth::ALL
            .into_iter()
            .find(|width| width.name() == name)
    })
}

pub(super) fn sense_body(reader: &mut Reader) -> Parsed<SenseBody> {
    let mut body = SenseBody {
        cycle: reader.count()?,
        ..SenseBody::default()
    };
    reader.each_list(|reader| {
        let counters = &mut body.counters;
        match reader.optional(Some).unwrap_or_default() {
            "view_mode" => body.view = view_width(reader)?,
            "stamina" => {
                (body.stamina, body.effort, body.capacity) =
                    (reader.number()?, reader.number()?, reader.number()?)
            }
            "speed" => (body.speed, body.speed_bearing) = (reader.number()?, reader.bearing()?),
            "head_angle" => body.neck = reader.bearing()?,
            "kick" => counters.kick = reader.count()?,
            "dash" => counters.dash = reader.count()?,
            "turn" => counters.turn = reader.count()?,
            "say" => counters.say = reader.count()?,
            "turn_neck" => counters.turn_neck = reader.count()?,
            "catch" => counters.catch = reader.count()?,
            "move" => counters.moves = reader.count()?,
            "change_view" => counters.change_view = reader.count()?,
            "change_focus" => counters.change_focus = reader.count()?,
            "arm" => (body.arm, counters.point_to) = arm(reader)?,
            "focus_point" => body.focus = polar(reader)?,
            group => reader.each_list(|reader| grouped(reader, group, &mut body))?,
        }
        Ok(())
    })?;
    Ok(body)
}

fn grouped(reader: &mut Reader, group: &str, body: &mut SenseBody) -> Parsed<()> {
    match (group, reader.optional(Some).unwrap_or_default()) {
        ("focus", "target") => body.attention = reader.maybe_side().zip(reader.maybe()),
        ("focus", "count") => body.counters.attention_to = reader.count()?,
        ("tackle", "expires") => body.tackle_cycles = reader.count()?,
        ("tackle", "count") => body.counters.tackle = reader.count()?,
        ("collision", "ball") => body.collisions.ball = true,
        ("collision", "player") => body.collisions.player = true,
        ("collision", "post") => body.collisions.post = true,
        ("foul", "charged") => body.fouled_cycles = reader.count()?,
        ("foul", "card") => body.card = card(reader),
        _ => {}
    }
    Ok(())
}

/// The arm, and the count of `pointto` commands.
pub(super) fn arm(reader: &mut Reader) -> Parsed<(Arm, u32)> {
    let (mut arm, mut count) = (Arm::default(), 0);
    reader.each_list(|reader| {
        match reader.optional(Some).unwrap_or_default() {
            "movable" => arm.movable_in = reader.count()?,
            "expires" => arm.expires_in = reader.count()?,
            "target" => arm.target = polar(reader)?,
            "count" => count = reader.count()?,
            _ => {}
        }
        Ok(())
    })?;
    Ok((arm, count))
}
