//! `etc/humanoid/formation.toml`: the places at a kick-off, round the ball and behind it.

use elftal_common::geometry::{Home, Point, Vec2};
use elftal_common::settings::{Error, Version, parse_toml};
use serde::Deserialize;

use crate::field::{Field, TEAM_SIZE};

/// How many places there are round the ball.
pub(crate) const ACTIVE: usize = 2;
/// Enough for every other field player, when the keeper has the ball.
pub(crate) const SUPPORT: usize = TEAM_SIZE - 1 - ACTIVE;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Formation {
    #[serde(rename = "version")]
    _version: Version,
    pub active: Vec<Vec2>,
    pub support: Vec<Home>,
    pub kick_off: KickOff,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct KickOff {
    pub ours: Vec<Point>,
    pub theirs: Vec<Point>,
}

impl Formation {
    pub(crate) fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let formation: Self = parse_toml(name, text)?;
        let checked = formation.check_counts().and(formation.check_places());
        checked.map_err(|why| Error::new(name, why))?;
        Ok(formation)
    }

    fn check_counts(&self) -> Result<(), String> {
        let lists = [
            ("active", self.active.len(), ACTIVE),
            ("support", self.support.len(), SUPPORT),
            ("kick_off.ours", self.kick_off.ours.len(), TEAM_SIZE),
            ("kick_off.theirs", self.kick_off.theirs.len(), TEAM_SIZE),
        ];
        match lists.iter().find(|(_, given, needed)| given != needed) {
            Some((key, given, needed)) => {
                Err(format!("`{key}` needs {needed} places, not {given}"))
            }
            None => Ok(()),
        }
    }

    fn check_places(&self) -> Result<(), String> {
        let fault = |key: &str, place: Point, why: &str| {
            Err(format!("`{key}`: [{}, {}] is {why}", place.x, place.y))
        };
        let KickOff { ours, theirs } = &self.kick_off;
        for (key, places) in [("kick_off.ours", ours), ("kick_off.theirs", theirs)] {
            let is_ours =
                |place: &&Point| Field::LEAGUE.bounds().contains(**place) && place.x < 0.0;
            if let Some(&place) = places.iter().find(|place| !is_ours(place)) {
                return fault(key, place, "not in our half");
            }
        }
        let in_circle =
            |place: &&Point| place.distance(Point::CENTRE) <= Field::LEAGUE.circle_radius;
        if let Some(&place) = theirs.iter().find(in_circle) {
            return fault("kick_off.theirs", place, "in the centre circle");
        }
        match self
            .support
            .iter()
            .find(|it| !Field::LEAGUE.bounds().contains(it.home))
        {
            Some(support) => fault("support", support.home, "off the pitch"),
            None => Ok(()),
        }
    }
}
