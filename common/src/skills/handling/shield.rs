//! Holding the ball: freezing, shielding and turning with it.

use crate::geometry::{Heading, Metres, Point, Vec2};
use crate::protocol::BodyCommand;
use crate::skills::moving::turn_to;
use crate::skills::tuning::Skills;
use crate::world::World;

use super::kicker::Kicker;
use super::set_up::SetUp;

impl Skills {
    /// Keeps the ball for one more cycle, as far from opponents as can be, and turns with it
    /// towards `next` when it is safe where it is. Gives the command and the chance of keeping it.
    pub fn shield(&self, world: &World, next: Point) -> (BodyCommand, f32) {
        let (kicker, tuning) = (Kicker::now(world), &self.shielding);
        let me = world.me.position + world.me.velocity;
        let forward = (next - me).normalize_or_zero();
        let good_side = tuning.forward_weight * forward + self.away_from_nearest(world, me);
        let is_contested = (world.opponents.iter())
            .any(|it| it.position.value.distance(kicker.ball.position) < tuning.contested_range);
        let is_allowed =
            |touch: &SetUp| !is_contested || touch.velocity.length() <= tuning.contested_speed;
        let rated = self.set_ups(world, kicker).filter(is_allowed).map(|touch| {
            let exposure = self.exposure(world, touch.place);
            let placement = tuning.placement_worth * (touch.place - me).dot(good_side);
            (exposure - placement, exposure, touch)
        });
        let Some((_, exposure, touch)) = rated.min_by(|(a, ..), (b, ..)| a.total_cmp(b)) else {
            let exposure = self.exposure(world, kicker.ball.position);
            return (
                self.freeze(world),
                1.0 - exposure.max(tuning.freeze_exposure),
            );
        };
        let untouched = kicker.ball.position + kicker.ball.velocity;
        let faces_away = (Heading::of(forward) - world.me.body).abs() > tuning.facing_tolerance;
        if faces_away && self.is_well_in_reach(world, me.distance(untouched)) {
            let left_alone = self.exposure(world, untouched);
            if left_alone <= exposure + tuning.placement_worth {
                return (turn_to(world, next), 1.0 - left_alone);
            }
        }
        (kicker.kick(touch.velocity), 1.0 - exposure)
    }

    /// Stops the ball dead, or slows it as much as one kick can.
    pub fn freeze(&self, world: &World) -> BodyCommand {
        Kicker::now(world).kick(Vec2::ZERO)
    }

    /// Points away from the opponent nearest to `me`, and is longer the nearer he is.
    fn away_from_nearest(&self, world: &World, me: Point) -> Vec2 {
        world.nearest_opponent(me).map_or(Vec2::ZERO, |opponent| {
            let away = me - opponent.position.value;
            away / away
                .length_squared()
                .max(self.shielding.close_range.powi(2))
        })
    }

    /// Whether a ball at `distance` is so near the middle of the kickable ring that it needs no touch.
    fn is_well_in_reach(&self, world: &World, distance: Metres) -> bool {
        let ring_width = world.my_kind().kickable_margin;
        let middle = world.pace_of(Some(world.me.kind)).kickable - ring_width / 2.0;
        (distance - middle).abs() < ring_width / self.shielding.rest_divisor
    }
}
