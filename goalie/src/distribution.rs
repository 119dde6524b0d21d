//! The keeper with the ball.

use elftal_common::geometry::{Cycles, Point};
use elftal_common::protocol::BodyCommand;
use elftal_common::skills::{Decision, Planner, Play, PlayKind, Skills, turn_to};
use elftal_common::world::{Restart, World};
use serde::Deserialize;

#[derive(Deserialize)]
pub(crate) struct Tuning {
    pub wait: Cycles,
    first_place: Point,
    second_places: Vec<Point>,
    safe_pass: f32,
}

#[derive(Default)]
pub(crate) struct Distribution {
    moves: i32,
}

impl Distribution {
    /// One move to look round from, a second to where the opponents are fewest, then the kick.
    pub fn after_catch(
        &mut self,
        planner: &mut Planner,
        skills: &Skills,
        world: &World,
        tuning: &Tuning,
    ) -> Decision {
        const SETTLING: Cycles = 3;
        if world.mode_age < SETTLING {
            self.moves = 0;
            return Decision::new(BodyCommand::WAIT, "hold the ball");
        }
        let allowed = world.params.server.goalie_max_moves;
        let room = |place: &Point| {
            world
                .nearest_opponent(*place)
                .map_or(f32::MAX, |rival| rival.position.value.distance(*place))
        };
        let place = match self.moves {
            moves if moves == allowed => None,
            0 => Some(tuning.first_place),
            1 if world.mode_age >= tuning.wait => tuning
                .second_places
                .iter()
                .copied()
                .max_by(|a, b| room(a).total_cmp(&room(b))),
            _ => None,
        };
        if let Some(place) = place {
            self.moves += 1;
            return Decision::new(BodyCommand::Move(place), "move with the ball").aimed_at(place);
        }
        if !world.ball_is_kickable() {
            // The ball moves with him; he only has to feel it again.
            return Decision::new(turn_to(world, Point::CENTRE), "hold the ball");
        }
        planner.take_restart(
            skills,
            world,
            Restart::KeepersBall,
            tuning.wait + 3 * SETTLING,
        )
    }
}

/// With the ball at his feet he never dribbles or kicks backwards: a safe pass, or away with it.
pub(crate) fn play_out(
    planner: &mut Planner,
    skills: &Skills,
    world: &World,
    tuning: &Tuning,
) -> Decision {
    let safe = |play: &Play| {
        let forwards = play.target.x >= world.ball.position.value.x;
        forwards
            && (play.kind == PlayKind::Clearance
                || (play.kind.is_pass() && play.success >= tuning.safe_pass))
    };
    planner.play_among(skills, world, safe)
}
