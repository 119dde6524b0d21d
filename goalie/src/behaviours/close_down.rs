//! Where the keeper stands against a shoot-out taker: far out, so that the goal is small, but not so near that one touch beats him.

use elftal_common::geometry::{Angle, Metres, Point, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Run, Urgency};
use elftal_common::world::World;
use serde::Deserialize;

use super::guard::foot_of_bisector;
use crate::situation::{Behaviour, Situation};

#[derive(Clone, Deserialize)]
pub(super) struct CloseDown {
    gap: Metres,
    max_depth: Metres,
    min_depth: Metres,
    foresight: f32,
    square_range: Metres,
    tolerance: Metres,
}

impl CloseDown {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper.close_down")
    }

    fn next_kick(&self, world: &World) -> Point {
        let ball = world.ball.position.value;
        pitch::FIELD.clamp(match world.race.opponent {
            Some(theirs) if theirs.cycles > 0 => theirs.point,
            Some(theirs) => ball + world.opponents[theirs.index].running * self.foresight,
            None => ball,
        })
    }
}

impl Behaviour for CloseDown {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.faces_penalty() {
            return None;
        }
        let (world, ball) = (situation.world, self.next_kick(situation.world));
        let foot = foot_of_bisector(world, ball);
        let depth = (ball.distance(foot) - self.gap).min(self.max_depth);
        let place = foot.towards(ball, depth.max(self.min_depth));
        let mut facing = world.me.position.heading_to(ball);
        if world.me.position.distance(ball) > self.square_range {
            let side = facing.unit().perp_dot(world.me.body.unit());
            facing = facing + Angle::RIGHT * side.signum();
        }
        let run = Run::to(place, self.tolerance, Urgency::Sprint).while_facing(facing);
        Some(situation.run(run, "close the taker down").aimed_at(place))
    }
}
