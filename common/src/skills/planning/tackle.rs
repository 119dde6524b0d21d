//! Tackling, by its chance and by where the ball ends up.

use crate::geometry::{Angle, Bearing, Cycles, Point, Velocity, pitch};
use crate::physics::{MotionLimits, tackle_acceleration, tackle_probability};
use crate::protocol::BodyCommand;
use crate::skills::maths::degrees_all_round;
use crate::skills::tuning::Skills;
use crate::world::{Team, World};

use super::play::PlayKind;
use super::scene::Scene;

/// Ranks a goal above, and an own goal below, any place on the pitch: those are worth less than one goal.
const DECISIVE: f32 = 2.0;

/// The best tackle that is on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tackle {
    /// The command.
    pub command: BodyCommand,
    /// The chance that it reaches the ball.
    pub chance: f32,
    /// Where the ball is next played, or leaves the pitch.
    pub outcome: Point,
    /// Whether the ball ends in their goal.
    pub scores: bool,
}

impl Skills {
    /// The tackle whose outcome `worth` rates highest, given who gets the ball and where, if any has at
    /// least `min_chance`. It is a foul tackle only if nothing less will do and the player is not booked.
    pub fn tackle(
        &self,
        world: &World,
        min_chance: f32,
        worth: impl Fn(Team, Point) -> f32,
    ) -> Option<Tackle> {
        let (server, me, tuning) = (&world.params.server, &world.me, &self.tackling);
        let offset = world.ball_offset();
        let carried = world.race.opponent.is_some_and(|theirs| theirs.cycles == 0);
        let chance_of = |foul| tackle_probability(offset, me.body, foul, server);
        let may_foul = carried && !me.booked;
        let foul = may_foul && chance_of(false) < min_chance;
        let chance = chance_of(foul);
        if chance < min_chance || world.ball.position.age > tuning.max_ball_age {
            return None;
        }
        let scene = Scene::now(self, world);
        let limits = MotionLimits::of_ball(server);
        // A carrier kicks in the same cycle, so only a hard tackle decides where the ball goes.
        let force_worth = if carried { tuning.force_worth } else { 0.0 };
        let rated = degrees_all_round(tuning.directions).map(|degrees| {
            let direction = Bearing::from_degrees(degrees - Angle::HALF_TURN.degrees());
            let push = tackle_acceleration(offset, me.body, direction, server);
            let velocity = limits.pushed(world.ball.velocity.value, push);
            let (team, cycles, outcome) = scene.loose_ball(velocity);
            let scores = scene.tackle_scores(velocity, cycles, outcome);
            let rating = if scores {
                DECISIVE - outcome.y.abs() / server.goal_width
            } else if scene.threatens_own_goal(velocity) {
                -DECISIVE + velocity.x
            } else {
                worth(team, outcome) + force_worth * push.length()
            };
            let command = BodyCommand::Tackle { direction, foul };
            (
                rating,
                Tackle {
                    command,
                    chance,
                    outcome,
                    scores,
                },
            )
        });
        rated
            .max_by(|(a, _), (b, _)| a.total_cmp(b))
            .map(|(_, tackle)| tackle)
    }
}

impl Scene<'_> {
    /// Whether a ball that is at `end` after `cycles` is well inside their goal, and likely to get there.
    fn tackle_scores(&self, velocity: Velocity, cycles: Cycles, end: Point) -> bool {
        let tuning = &self.skills.tackling;
        let half_mouth = self.world.params.server.goal_width / 2.0 - tuning.post_margin;
        let in_goal = end.x > pitch::HALF_LENGTH && end.y.abs() < half_mouth;
        in_goal && self.survival(PlayKind::Shot, velocity, cycles - 1) > tuning.scoring_chance
    }
}
