//! From a formation to a file of fedit2.

use std::str::FromStr;

use elftal_common::geometry::{Metres, Point, pitch};

use super::import::{KEEPER, LINES};
use super::sheet::{
    Dialect, LEAST_GAP, MOST_SAMPLES, Notes, PLAYERS, Sheet, SheetRole, SheetSample,
};
use crate::formation::Formation;
use crate::formation::mesh::{KEEPERS_PLACE, Mesh, MeshSample, to_precision};
use crate::formation::role::{Line, ROLES};
use crate::formation::samples::across;
use crate::formation::shape::Shape;

/// Samples are added until no player is further than this from his place.
const CLOSE_ENOUGH: Metres = 0.2;
/// The distance between the ball positions at which that is checked.
const GRID_STEP: Metres = 2.0;
/// A role further than this from the middle is named after the wing.
const WIDE: Metres = 12.5;

/// One of a formation's three sets of places. A file of fedit2 holds only one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// We have the ball.
    Attack,
    /// They have it.
    Defend,
    /// Before a kick-off.
    KickOff,
}

impl FromStr for Phase {
    type Err = &'static str;
    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "attack" => Ok(Self::Attack),
            "defend" => Ok(Self::Defend),
            "kick-off" => Ok(Self::KickOff),
            _ => Err("a phase is attack, defend or kick-off"),
        }
    }
}

impl Formation {
    /// Each role's place in one phase.
    pub fn places_in(&self, phase: Phase, ball: Point) -> [Point; ROLES] {
        match phase {
            Phase::Attack => self.places(ball, 1.0),
            Phase::Defend => self.places(ball, 0.0),
            Phase::KickOff => self.roles.each_ref().map(|role| role.kick_off),
        }
    }
}

impl Sheet {
    /// One phase of a formation, and the furthest that librcsc was found to put a player from where
    /// the formation does.
    pub fn of(
        formation: &Formation,
        phase: Phase,
        dialect: Dialect,
    ) -> Result<(Self, Metres), String> {
        let sample = |ball: Point| MeshSample {
            ball,
            places: formation.places_in(phase, ball).map(rounded),
            keeper: KEEPERS_PLACE,
        };
        let (samples, miss) = match (phase, &formation.attack, &formation.defend) {
            (Phase::KickOff, ..) => (vec![sample(Point::CENTRE)], 0.0),
            (Phase::Attack, shape, _) | (Phase::Defend, _, shape) => match shape {
                Shape::Fedit2(mesh) => (mesh.samples.clone(), 0.0),
                _ => resampled(shape, &sample)?,
            },
        };
        let samples = samples.iter().map(|sample| SheetSample {
            ball: sample.ball,
            places: std::array::from_fn(|index| {
                (index.checked_sub(1)).map_or(sample.keeper, |role| sample.places[role])
            }),
            comments: String::new(),
        });
        let sheet = Self {
            dialect,
            is_static: samples.len() == 1,
            roles: roles(formation, dialect),
            samples: samples.collect(),
            notes: Notes::default(),
        };
        Ok((sheet, miss))
    }
}

fn rounded(place: Point) -> Point {
    let [x, y] = [place.x, place.y].map(|metres| to_precision(metres.into()) as Metres + 0.0);
    Point::new(x, y)
}

/// librcsc neither mirrors nor knows homes, and may join samples in another way. So this starts
/// from the shape's own samples and the corners, and adds a sample wherever the miss is largest.
fn resampled(
    shape: &Shape,
    sample: &dyn Fn(Point) -> MeshSample,
) -> Result<(Vec<MeshSample>, Metres), String> {
    let (own, between) = landmarks(shape);
    let (min, max) = (pitch::FIELD.min, pitch::FIELD.max);
    let has_room = |chosen: &[MeshSample], ball: Point| {
        chosen.len() < MOST_SAMPLES
            && chosen
                .iter()
                .all(|other| other.ball.distance(ball) > LEAST_GAP)
    };
    let mut chosen = Vec::new();
    for ball in [min, across(min), max, across(max)]
        .into_iter()
        .chain(own)
        .map(rounded)
    {
        if has_room(&chosen, ball) {
            chosen.push(sample(ball));
        }
    }
    let checks: Vec<_> = between
        .into_iter()
        .chain(grid())
        .map(rounded)
        .map(sample)
        .collect();
    loop {
        let mesh = Mesh::try_from(chosen.clone())?;
        let miss = |check: &MeshSample| {
            let pairs = mesh.at(check.ball).into_iter().zip(check.places);
            pairs
                .map(|(theirs, ours)| theirs.distance(ours))
                .fold(0.0, Metres::max)
        };
        let mut misses: Vec<_> = checks.iter().map(|check| (miss(check), check)).collect();
        misses.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut too_large = misses.iter().take_while(|&&(miss, _)| miss > CLOSE_ENOUGH);
        match too_large.find(|(_, check)| has_room(&chosen, check.ball)) {
            Some(&(_, check)) => chosen.push(check.clone()),
            None => return Ok((chosen, misses.first().map_or(0.0, |worst| worst.0))),
        }
    }
}

/// A shape's own ball positions, and the middles of the edges between them.
fn landmarks(shape: &Shape) -> (Vec<Point>, Vec<Point>) {
    let Shape::Samples(samples) = shape else {
        return Default::default();
    };
    let ball = |index: usize| samples.list[index].ball;
    let triangles = samples
        .net()
        .patches
        .into_iter()
        .flat_map(|patch| patch.triangles);
    let edges = triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]);
    let both_wings = |ball: Point| {
        [ball]
            .into_iter()
            .chain(samples.are_one_sided().then(|| across(ball)))
    };
    (
        (0..samples.list.len())
            .map(ball)
            .flat_map(both_wings)
            .collect(),
        edges
            .map(|[a, b]| ball(a).lerp(ball(b), 0.5))
            .flat_map(both_wings)
            .collect(),
    )
}

fn grid() -> impl Iterator<Item = Point> {
    let steps = |half: Metres| {
        let count = (half / GRID_STEP).ceil() as i16;
        (-count..=count).map(move |step| (f32::from(step) * GRID_STEP).clamp(-half, half))
    };
    steps(pitch::HALF_LENGTH)
        .flat_map(move |x| steps(pitch::HALF_WIDTH).map(move |y| Point::new(x, y)))
}

fn roles(formation: &Formation, dialect: Dialect) -> [SheetRole; PLAYERS] {
    let places = formation.places(Point::CENTRE, 0.0);
    let named_twin = |role: usize| formation.roles[role].mirror.index().checked_sub(1);
    let field_role = |role: usize| {
        let twin = named_twin(role).filter(|&twin| twin != role && named_twin(twin) == Some(role));
        // Twins share a name, and the older text has only the second of them name the first.
        let first = twin.map_or(role, |twin| twin.min(role));
        let pair = match twin {
            None => 0,
            Some(_) if first == role && dialect != Dialect::Json => -1,
            Some(twin) => twin as i8 + 2,
        };
        let side = twin.map_or("C", |twin| {
            if places[role].y < places[twin].y {
                "L"
            } else {
                "R"
            }
        });
        SheetRole {
            name: role_name(formation, first, &places),
            kind: Some(LINES[formation.roles[role].line as usize].1.to_owned()),
            side: Some(side.to_owned()),
            pair,
            ..SheetRole::default()
        }
    };
    let keeper = || SheetRole {
        name: KEEPER.1.to_owned(),
        kind: Some(KEEPER.0.to_owned()),
        ..SheetRole::default()
    };
    std::array::from_fn(|index| index.checked_sub(1).map_or_else(keeper, field_role))
}

/// librcsc's teams choose a player's code by his role's name, so it must be one of theirs.
fn role_name(formation: &Formation, role: usize, places: &[Point; ROLES]) -> String {
    let (name, line) = (&formation.roles[role].name, formation.roles[role].line);
    let is_theirs = name.starts_with(|first: char| first.is_ascii_uppercase())
        && name.chars().all(|sign| sign.is_ascii_alphanumeric());
    let mut line_mates = (0..ROLES).filter(|&other| formation.roles[other].line == line);
    let is_deepest = line_mates.all(|other| places[other].x >= places[role].x);
    match (line, places[role].y.abs() > WIDE) {
        _ if is_theirs => name,
        (Line::Back, true) => "SideBack",
        (Line::Back, false) => "CenterBack",
        (Line::Middle, true) => "SideHalf",
        (Line::Middle, false) if is_deepest => "DefensiveHalf",
        (Line::Middle, false) => "OffensiveHalf",
        (Line::Front, true) => "SideForward",
        (Line::Front, false) => "CenterForward",
    }
    .to_owned()
}
