//! The keeper with the ball.

use elftal_common::geometry::{Cycles, Point};
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Play, PlayKind, turn_to};
use elftal_common::world::{Mode, Restart, Team, World};
use serde::Deserialize;

use crate::situation::{Behaviour, Situation};

const SECTION: &str = "keeper.distribution";

fn is_to_take(situation: &Situation, restart: Restart) -> bool {
    situation.world.mode == Mode::Restart(restart, Team::Ours) && !situation.must_leave_ball
}

/// After a catch: one move to look round from, a second to where the opponents are fewest, then the kick.
#[derive(Clone, Deserialize)]
pub(super) struct Distribute {
    hold: Cycles,
    wait: Cycles,
    second_look: Cycles,
    first_place: Point,
    second_places: Vec<Point>,
    #[serde(skip)]
    moves: i32,
}

impl Distribute {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }

    fn next_place(&self, world: &World) -> Option<Point> {
        let room = |place: &Point| {
            let nearest = world.nearest_opponent(*place);
            nearest.map_or(f32::MAX, |rival| rival.position.value.distance(*place))
        };
        match self.moves {
            moves if moves == world.params.server.goalie_max_moves => None,
            0 => Some(self.first_place),
            1 if world.mode_age >= self.wait => {
                let places = self.second_places.iter().copied();
                places.max_by(|a, b| room(a).total_cmp(&room(b)))
            }
            _ => None,
        }
    }
}

impl Behaviour for Distribute {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, restart) = (situation.world, Restart::KeepersBall);
        if !is_to_take(situation, restart) {
            return None;
        }
        if world.mode_age < self.hold {
            self.moves = 0;
            return Some(Decision::new(BodyCommand::WAIT, "hold the ball"));
        }
        if let Some(place) = self.next_place(world) {
            self.moves += 1;
            let decision = Decision::new(BodyCommand::Move(place), "move with the ball");
            return Some(decision.aimed_at(place));
        }
        if !world.ball_is_kickable() {
            // The ball moves with him; he only has to feel it again.
            let turn = turn_to(world, Point::CENTRE);
            return Some(Decision::new(turn, "hold the ball"));
        }
        let (planner, wait) = (&mut *situation.planner, self.wait + self.second_look);
        Some(planner.take_restart(situation.skills, world, restart, wait))
    }
}

#[derive(Clone, Deserialize)]
pub(super) struct GoalKick {
    wait: Cycles,
}

impl GoalKick {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }
}

impl Behaviour for GoalKick {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, skills, restart) = (situation.world, situation.skills, Restart::GoalKick);
        is_to_take(situation, restart).then(|| {
            situation
                .planner
                .take_restart(skills, world, restart, self.wait)
        })
    }
}

/// With the ball at his feet he never dribbles or kicks backwards: a safe pass, or away with it.
#[derive(Clone, Deserialize)]
pub(super) struct PlayOut {
    safe_pass: f32,
}

impl PlayOut {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }
}

impl Behaviour for PlayOut {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let world = situation.world;
        let safe = |play: &Play| {
            let forwards = play.target.x >= world.ball.position.value.x;
            let safe_pass = play.kind.is_pass() && play.success >= self.safe_pass;
            forwards && (safe_pass || play.kind == PlayKind::Clearance)
        };
        (situation.ball_is_live() && world.ball_is_kickable())
            .then(|| situation.planner.play_among(situation.skills, world, safe))
    }
}
