//! One line of a JSON game log: an array with a record on each line.

use std::collections::BTreeMap;

use elftal_common::geometry::{Absolute, Angle, Bearing, Heading, Point, Side};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Counters, Shirt};
use serde::Deserialize;
use serde_json::Value;

use super::record::{Record, Settings};
use super::{Motion, PlayerState, Score, Status};

/// The bound that the text formats have too.
const MAX_MAGNITUDE: f32 = 1e9;

/// A number that is safe to compute with.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(try_from = "f32")]
struct Real(f32);

impl TryFrom<f32> for Real {
    type Error = &'static str;
    fn try_from(value: f32) -> Result<Self, Self::Error> {
        if value.abs() <= MAX_MAGNITUDE {
            Ok(Self(value))
        } else {
            Err("out of range")
        }
    }
}

/// Any line; the kinds that are not named here are skipped.
#[derive(Deserialize)]
struct Line<'a> {
    #[serde(borrow)]
    show: Option<Show<'a>>,
    playmode: Option<Mode<'a>>,
    team: Option<Teams>,
    msg: Option<Note>,
    server_param: Option<BTreeMap<String, Value>>,
    player_param: Option<BTreeMap<String, Value>>,
    player_type: Option<BTreeMap<String, Value>>,
}

#[derive(Deserialize)]
struct Mode<'a> {
    mode: &'a str,
}

#[derive(Deserialize)]
struct Note {
    #[serde(default)]
    message: String,
}

#[derive(Deserialize)]
struct Teams {
    l: Team,
    r: Team,
}

#[derive(Deserialize)]
struct Team {
    name: Option<String>,
    score: u32,
    #[serde(default)]
    pen_score: u32,
}

#[derive(Deserialize)]
struct Show<'a> {
    time: u32,
    ball: Ball,
    #[serde(borrow)]
    players: Vec<Player<'a>>,
}

#[derive(Deserialize)]
struct Ball {
    x: Real,
    y: Real,
    vx: Real,
    vy: Real,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Player<'a> {
    side: &'a str,
    unum: u8,
    r#type: u8,
    state: u32,
    x: Real,
    y: Real,
    vx: Real,
    vy: Real,
    body: Real,
    neck: Real,
    px: Option<Real>,
    py: Real,
    vw: Real,
    fdist: Real,
    fdir: Real,
    stamina: Real,
    effort: Real,
    recovery: Real,
    capacity: Option<Real>,
    fside: &'a str,
    fnum: u8,
    kick: u32,
    dash: u32,
    turn: u32,
    catch: u32,
    r#move: u32,
    turn_neck: u32,
    change_view: u32,
    say: u32,
    tackle: u32,
    pointto: u32,
    attentionto: u32,
    change_focus: u32,
}

fn player_id(side: &str, number: u8) -> Option<(Side, Shirt)> {
    let side = Side::BOTH
        .into_iter()
        .find(|known| side.chars().eq([known.letter()]))?;
    Some((side, Shirt::new(number)?))
}

fn player(p: &Player) -> Option<PlayerState> {
    let (side, shirt) = player_id(p.side, p.unum)?;
    Some(PlayerState {
        side,
        shirt,
        player_type: PlayerTypeId(p.r#type),
        status: Status(p.state),
        motion: Motion::new([p.x.0, p.y.0, p.vx.0, p.vy.0]),
        body: Absolute::new(Heading::from_degrees(p.body.0)),
        neck: Bearing::from_degrees(p.neck.0),
        view_width: Angle::from_degrees(p.vw.0),
        focus: (p.fdist.0, Bearing::from_degrees(p.fdir.0)),
        pointing_at: p.px.map(|x| Absolute::new(Point::new(x.0, p.py.0))),
        attending: player_id(p.fside, p.fnum),
        stamina: p.stamina.0,
        effort: p.effort.0,
        recovery: p.recovery.0,
        capacity: p.capacity.map(|capacity| capacity.0),
        counters: Counters {
            kick: p.kick,
            dash: p.dash,
            turn: p.turn,
            say: p.say,
            turn_neck: p.turn_neck,
            catch: p.catch,
            moves: p.r#move,
            change_view: p.change_view,
            change_focus: p.change_focus,
            point_to: p.pointto,
            attention_to: p.attentionto,
            tackle: p.tackle,
        },
    })
}

fn settings(values: BTreeMap<String, Value>) -> Settings {
    let text = |value| match value {
        Value::String(text) => text,
        Value::Bool(on) => u8::from(on).to_string(),
        other => other.to_string(),
    };
    values
        .into_iter()
        .map(|(name, value)| (name, text(value)))
        .collect()
}

pub(super) fn record(line: &str) -> Option<Record> {
    if line == "]" {
        return Some(Record::Other);
    }
    let line: Line = serde_json::from_str(line.trim_matches(',')).ok()?;
    Some(match line {
        Line {
            show:
                Some(Show {
                    time,
                    ball,
                    players,
                }),
            ..
        } => Record::Show {
            cycle: time,
            ball: Motion::new([ball.x.0, ball.y.0, ball.vx.0, ball.vy.0]),
            players: players.iter().map(player).collect::<Option<_>>()?,
        },
        Line {
            playmode: Some(Mode { mode }),
            ..
        } => Record::Mode(mode.parse().ok()?),
        Line {
            team: Some(Teams { l, r }),
            ..
        } => Record::Teams {
            score: Score {
                goals: [l.score, r.score],
                penalties: [l.pen_score, r.pen_score],
            },
            names: [l.name, r.name].map(Option::unwrap_or_default),
        },
        Line {
            server_param: Some(values),
            ..
        } => Record::ServerParams(settings(values)),
        Line {
            player_param: Some(values),
            ..
        } => Record::PlayerParams(settings(values)),
        Line {
            player_type: Some(values),
            ..
        } => Record::PlayerType(settings(values)),
        Line {
            msg: Some(note), ..
        } => Record::Message(note.message),
        _ => Record::Other,
    })
}
