//! Keeping the ball: first touch, freezing, shielding and turning with it.

use crate::geometry::{Angle, Heading, Point, Vec2, pitch};
use crate::physics::tackle_probability;
use crate::protocol::BodyCommand;
use crate::world::{Team, World};

use super::flight::logistic;
use super::foot::Foot;
use super::{Skills, turn_to};

/// A body this close to the wanted direction is not worth a turn.
const FACING: Angle = Angle::from_degrees(15.0);
/// How much exposure a well-placed ball is worth; it only splits near ties.
const PLACEMENT_WORTH: f32 = 0.02;

impl Skills {
    /// The chance that an opponent can kick or tackle a ball that is at `place` next cycle, or that it is out.
    pub(super) fn exposure(&self, world: &World, place: Point) -> f32 {
        let server = &world.params.server;
        let mut safe = if pitch::FIELD.contains(place) {
            1.0
        } else {
            0.0
        };
        for opponent in world
            .opponents
            .iter()
            .filter(|opponent| opponent.frozen <= 1)
        {
            let offset = place - (opponent.position.value + opponent.velocity);
            if offset.length() > 2.0 * server.tackle_dist {
                continue;
            }
            let runner = world.runner(Team::Theirs, opponent);
            let doubt = self.risk.doubt(opponent.position.spread);
            let hands = if opponent.keeper {
                runner.pace.catchable - runner.radius
            } else {
                0.0
            };
            let kick =
                logistic((runner.delayed(self.risk.near_reaction).spare(place, 1) + hands) / doubt);
            let body = opponent.body.unwrap_or_else(|| Heading::of(offset));
            let lunge = body.unit() * runner.pace.covers(1.0);
            let tackle = tackle_probability(offset - lunge, body, false, server);
            safe *= 1.0 - kick.max(self.risk.tackle_share * tackle);
        }
        1.0 - safe
    }

    /// Keeps the ball for one more cycle, as far from opponents as can be, and turns with it
    /// towards `next` when it is safe where it is. Gives the command and the chance of keeping it.
    pub fn shield(&self, world: &World, next: Point) -> (BodyCommand, f32) {
        let foot = Foot::now(world);
        let me = world.me.position + world.me.velocity;
        let forward = (next - me).normalize_or_zero();
        let nearest = world
            .nearest_opponent(me)
            .map(|opponent| opponent.position.value);
        let away = nearest.map_or(Vec2::ZERO, |near| {
            (me - near) / (me - near).length_squared().max(1.0)
        });
        let cost = |exposure: f32, place: Point| {
            exposure - PLACEMENT_WORTH * (place - me).dot(0.2 * forward + away)
        };
        let touch = self
            .set_ups(world, foot)
            .map(|touch| (touch, self.exposure(world, touch.place)))
            .min_by(|a, b| cost(a.1, a.0.place).total_cmp(&cost(b.1, b.0.place)));
        let Some((touch, exposure)) = touch else {
            return (
                self.freeze(world),
                1.0 - self.exposure(world, foot.ball.position).max(0.5),
            );
        };
        let untouched = foot.ball.position + foot.ball.velocity;
        let middle =
            world.pace_of(Some(world.me.kind)).kickable - world.my_kind().kickable_margin / 2.0;
        let stays = (me.distance(untouched) - middle).abs() < world.my_kind().kickable_margin / 3.0;
        if stays && (Heading::of(forward) - world.me.body).abs() > FACING {
            let left_alone = self.exposure(world, untouched);
            if left_alone <= exposure + PLACEMENT_WORTH {
                return (turn_to(world, next), 1.0 - left_alone);
            }
        }
        (foot.kick(touch.velocity), 1.0 - exposure)
    }

    /// Stops the ball dead, or slows it as much as one kick can.
    pub fn freeze(&self, world: &World) -> BodyCommand {
        Foot::now(world).kick(Vec2::ZERO)
    }
}
