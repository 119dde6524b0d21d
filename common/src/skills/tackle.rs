//! Tackling, by its chance and by where the ball ends up.

use crate::geometry::{Bearing, Point, pitch};
use crate::physics::{MotionLimits, tackle_acceleration, tackle_probability};
use crate::protocol::BodyCommand;
use crate::world::{Team, World};

use super::{PlayKind, Scene, Skills};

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
        let (server, me, offset) = (&world.params.server, &world.me, world.ball_offset());
        let carried = world.race.opponent.is_some_and(|theirs| theirs.cycles == 0);
        let chance_of = |foul| tackle_probability(offset, me.body, foul, server);
        let foul = chance_of(false) < min_chance && carried && !me.booked;
        let chance = chance_of(foul);
        if chance < min_chance || world.ball.position.age > 1 {
            return None;
        }
        let scene = Scene::now(self, world);
        let limits = MotionLimits::of_ball(server);
        let rated = (-18..18).map(|index| {
            let direction = Bearing::from_degrees(10.0 * index as f32);
            let push = tackle_acceleration(offset, me.body, direction, server);
            let velocity = limits.pushed(world.ball.velocity.value, push);
            let (team, cycles, outcome) = scene.loose_ball(velocity);
            let scores = outcome.x > pitch::HALF_LENGTH
                && outcome.y.abs() < server.goal_width / 2.0 - 1.0
                && scene.survival(PlayKind::Shot, velocity, cycles - 1) > 0.5;
            let rating = match (scores, scene.threatens_own_goal(velocity)) {
                (true, _) => 2.0 - outcome.y.abs() / server.goal_width,
                (false, true) => -2.0 + velocity.x,
                // The carrier kicks in the same cycle, so only a hard tackle decides where the ball goes.
                (false, false) => {
                    worth(team, outcome)
                        + if carried {
                            HARD_TACKLE_WORTH * push.length()
                        } else {
                            0.0
                        }
                }
            };
            (
                rating,
                Tackle {
                    command: BodyCommand::Tackle { direction, foul },
                    chance,
                    outcome,
                    scores,
                },
            )
        });
        rated
            .max_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, tackle)| tackle)
    }
}

/// In goals per unit of acceleration.
const HARD_TACKLE_WORTH: f32 = 0.01;
