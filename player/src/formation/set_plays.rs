//! The set plays' file.

use elftal_common::geometry::{Cycles, Metres, Point, Vec2, pitch};
use elftal_common::settings::{self, Version};
use elftal_common::world::{Restart, Team};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Version,
    plays: Vec<SetPlay>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetPlay {
    pub restart: Restart,
    pub team: Team,
    #[serde(default)]
    pub wait: Cycles,
    #[serde(default)]
    pub spots: Vec<Spot>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Spot {
    At(Point),
    FromBall(Vec2),
    TowardsGoal(Metres),
}

impl Spot {
    /// Spots are written for a ball on the right.
    pub(crate) fn place(self, ball: Point) -> Point {
        let flip = Vec2::new(1.0, 1.0_f32.copysign(ball.y));
        match self {
            Self::At(point) => Point::CENTRE + (point - Point::CENTRE) * flip,
            Self::FromBall(offset) => ball + offset * flip,
            Self::TowardsGoal(distance) => ball.towards(pitch::OUR_GOAL, distance),
        }
    }
}

pub(crate) fn parse(name: &str, text: &str) -> Result<Vec<SetPlay>, settings::Error> {
    settings::parse_toml(name, text).map(|file: File| file.plays)
}

/// Whether the team can read this file of set plays, and if so what is odd about it. `name` is for error messages.
pub fn check_set_plays(name: &str, text: &str) -> Result<Vec<String>, settings::Error> {
    let plays = parse(name, text)?;
    let spots = plays.iter().flat_map(|play| &play.spots);
    let doubts = spots.filter_map(|spot| match *spot {
        Spot::At(place @ Point { x, y }) if !pitch::FIELD.contains(place) => {
            Some(format!("the spot at [{x}, {y}] is off the pitch"))
        }
        _ => None,
    });
    Ok(doubts.collect())
}
