//! When there is no football to play: down, lining up, waiting, or without a ball.

use elftal_common::geometry::{Metres, Point, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Run, ShootOut, Urgency, search_ball, turn_to};
use elftal_common::world::{Mode, Team, World};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

/// rcssserver 19 would let a two-legged dash through even now; that is its bug, not football.
pub(super) fn get_up(situation: &mut Situation) -> Option<Decision> {
    (situation.world.me.frozen > 0).then(|| Decision::new(BodyCommand::WAIT, "get up"))
}

pub(super) fn match_over(situation: &mut Situation) -> Option<Decision> {
    (situation.world.mode == Mode::Over).then(|| wait(situation.world))
}

pub(super) fn find_ball(situation: &mut Situation) -> Option<Decision> {
    let world = situation.world;
    world.ball.lost.then(|| search_ball(world))
}

fn wait(world: &World) -> Decision {
    Decision::new(turn_to(world, Point::CENTRE), "wait")
}

#[derive(Clone, Deserialize)]
pub(super) struct LineUp {
    kick_off: Point,
    kick_off_tolerance: Metres,
}

impl LineUp {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper")
    }
}

impl Behaviour for LineUp {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        (world.mode == Mode::LineUp).then(|| {
            if world.me.position.distance(self.kick_off) > self.kick_off_tolerance {
                Decision::new(BodyCommand::Move(self.kick_off), "line up")
            } else {
                wait(world)
            }
        })
    }
}

/// At our own kicks he is one of the team.
#[derive(Clone, Default)]
pub(super) struct TakePartInShootOut(ShootOut);

impl Behaviour for TakePartInShootOut {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let Mode::ShootOut(_, kicking) = world.mode else {
            return None;
        };
        // It counts the kicks, so it must see theirs too.
        let decision = self.0.decide(situation.skills, situation.planner, world);
        (kicking == Team::Ours).then_some(decision)
    }
}

#[derive(Clone, Deserialize)]
pub(super) struct AwaitPenalty {
    penalty_depth: Metres,
    penalty_margin: Metres,
    penalty_tolerance: Metres,
}

impl AwaitPenalty {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("keeper.guard")
    }
}

impl Behaviour for AwaitPenalty {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        if !matches!(world.mode, Mode::ShootOut(_, Team::Theirs)) || situation.ball_is_live() {
            return None;
        }
        let allowed = world.params.server.pen_max_goalie_dist_x - self.penalty_margin;
        let place = pitch::OUR_GOAL.towards(Point::CENTRE, self.penalty_depth.min(allowed));
        let run = Run::to(place, self.penalty_tolerance, Urgency::Run);
        Some(situation.run(run, "await the penalty").aimed_at(place))
    }
}
