//! Touches that keep the ball in reach, to set up a kick or to shield it.

use crate::geometry::{Angle, Point, Velocity};
use crate::skills::tuning::Skills;
use crate::world::World;

use super::kicker::Kicker;

/// A touch that keeps the ball in reach.
#[derive(Clone, Copy)]
pub(in crate::skills) struct SetUp {
    pub velocity: Velocity,
    pub place: Point,
}

impl Skills {
    /// Every touch that leaves the ball kickable next cycle in spite of noise: in each direction,
    /// one close to the body and one at the edge of his reach.
    pub(in crate::skills) fn set_ups<'a>(
        &'a self,
        world: &'a World,
        kicker: Kicker<'a>,
    ) -> impl Iterator<Item = SetUp> + 'a {
        let tuning = &self.kicking;
        let next = kicker.me.position + kicker.me.velocity;
        let inner = world.my_kind().player_size + world.params.server.ball_size;
        let outer = world.pace_of(Some(world.me.kind)).kickable;
        let turn = Angle::from_degrees(360.0 / f32::from(tuning.touch_directions)).unit();
        let directions = std::iter::successors(Some(kicker.body.unit()), move |direction| {
            Some(turn.rotate(*direction))
        });
        directions
            .take(tuning.touch_directions.into())
            .flat_map(move |direction| {
                let middle = next + direction * (inner + outer) / 2.0;
                let noise = kicker.noise(middle - kicker.ball.position);
                let wanted_margin = tuning.edge_margin + tuning.noise_margin * noise;
                let margin = wanted_margin.min((outer - inner) / 2.0);
                [inner + margin, outer - margin]
                    .into_iter()
                    .filter_map(move |radius| {
                        let place = next + direction * radius;
                        let velocity = place - kicker.ball.position;
                        kicker
                            .can_give(velocity)
                            .then_some(SetUp { velocity, place })
                    })
            })
    }
}
