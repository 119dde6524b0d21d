//! When there is no football to play: down, lining up, waiting, or without a ball.

use elftal_common::geometry::{Angle, Metres};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, ShootOut, search_ball};
use elftal_common::world::Mode;
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

pub(super) fn get_up(situation: &mut Situation) -> Option<Decision> {
    (situation.world.me.frozen > 0).then(|| Decision::new(BodyCommand::WAIT, "get up"))
}

pub(super) fn match_over(situation: &mut Situation) -> Option<Decision> {
    let over = situation.world.mode == Mode::Over;
    over.then(|| Decision::new(BodyCommand::WAIT, "the match is over"))
}

pub(super) fn find_ball(situation: &mut Situation) -> Option<Decision> {
    let world = situation.world;
    world.ball.lost.then(|| search_ball(world))
}

/// Moves to the kick-off place, and turns there to see everybody.
#[derive(Clone, Deserialize)]
pub(super) struct LineUp {
    tolerance: Metres,
    turn_degrees: f32,
}

impl LineUp {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.line_up")
    }
}

impl Behaviour for LineUp {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if situation.world.mode != Mode::LineUp {
            return None;
        }
        let place = situation.role().kick_off;
        let command = if situation.world.me.position.distance(place) < self.tolerance {
            BodyCommand::Turn(Angle::from_degrees(self.turn_degrees))
        } else {
            BodyCommand::Move(place)
        };
        Some(Decision::new(command, "line up").aimed_at(place))
    }
}

#[derive(Clone, Default)]
pub(super) struct TakePartInShootOut(ShootOut);

impl Behaviour for TakePartInShootOut {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = ShootOut::as_it_stands(situation.world)?;
        Some(self.0.decide(situation.skills, situation.planner, &world))
    }
}
