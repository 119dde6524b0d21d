//! Planning one to three kicks that give the ball a wanted velocity.

use serde::Deserialize;

use crate::geometry::{Metres, Point, Speed, Vec2, Velocity};
use crate::protocol::BodyCommand;
use crate::world::World;

use super::Skills;
use super::foot::Foot;

/// Places round the player at which a touch may leave the ball, per ring.
const RING_PLACES: u16 = 16;

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Kicking {
    speed_tolerance: f32,
    edge_margin: Metres,
    noise_margin: f32,
    exposure_cost: Speed,
    pub(super) two_kick_speed: Speed,
}

/// The first step of a way to send the ball off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct KickPlan {
    /// This cycle's kick.
    pub command: BodyCommand,
    /// The kicks that it takes, this one included.
    pub kicks: u8,
    /// The speed with which the ball will leave.
    pub speed: Speed,
}

/// A touch that keeps the ball in reach.
#[derive(Clone, Copy)]
pub(super) struct SetUp {
    pub velocity: Velocity,
    pub place: Point,
}

impl Skills {
    /// The fewest kicks, at most three, that send the ball to `target` at `speed`, keeping it from
    /// opponents in between. If none do, the plan that comes closest.
    pub fn plan_kick(&self, world: &World, target: Point, speed: Speed) -> KickPlan {
        let foot = Foot::now(world);
        let enough = speed * (1.0 - self.kicking.speed_tolerance);
        let reachable = |foot: &Foot| {
            foot.top_speed((target - foot.ball.position).normalize_or_zero())
                .min(speed)
        };
        let direct = reachable(&foot);
        let direction = (target - foot.ball.position).normalize_or_zero();
        let mut best = KickPlan {
            command: foot.kick(direction * direct),
            kicks: 1,
            speed: direct,
        };
        for kicks in [2, 3] {
            if best.speed >= enough {
                break;
            }
            let outcome = |touch: SetUp| {
                let next = foot.after(touch.velocity);
                let speed = if kicks == 2 {
                    reachable(&next)
                } else {
                    let seconds = self.set_ups(world, next);
                    seconds
                        .map(|second| reachable(&next.after(second.velocity)))
                        .fold(0.0, f32::max)
                };
                let shortfall = if speed < enough {
                    self.kicking.speed_tolerance
                } else {
                    0.0
                };
                let exposure = self.exposure(world, touch.place);
                (
                    speed - shortfall - self.kicking.exposure_cost * exposure,
                    speed,
                    touch,
                )
            };
            let found = self
                .set_ups(world, foot)
                .map(outcome)
                .max_by(|a, b| a.0.total_cmp(&b.0));
            // A further kick must earn its cycle, or a speed out of reach would be put off for ever.
            let worthwhile = |found: Speed| {
                found >= enough || found * (1.0 - self.kicking.speed_tolerance) > best.speed
            };
            if let Some((_, speed, touch)) = found.filter(|found| worthwhile(found.1)) {
                best = KickPlan {
                    command: foot.kick(touch.velocity),
                    kicks,
                    speed,
                };
            }
        }
        best
    }

    /// Every touch that leaves the ball kickable next cycle in spite of noise.
    pub(super) fn set_ups<'a>(
        &'a self,
        world: &'a World,
        foot: Foot<'a>,
    ) -> impl Iterator<Item = SetUp> + 'a {
        let next = foot.me.position + foot.me.velocity;
        let inner = world.my_kind().player_size + world.params.server.ball_size;
        let outer = world.pace_of(Some(world.me.kind)).kickable;
        let turn = Vec2::from_angle(std::f32::consts::TAU / f32::from(RING_PLACES));
        let spokes = std::iter::successors(Some(world.me.body.unit()), move |spoke| {
            Some(turn.rotate(*spoke))
        });
        spokes.take(RING_PLACES.into()).flat_map(move |spoke| {
            let noise = foot.noise(next + spoke * (inner + outer) / 2.0 - foot.ball.position);
            let margin = (self.kicking.edge_margin + self.kicking.noise_margin * noise)
                .min((outer - inner) / 2.0);
            [inner + margin, outer - margin]
                .into_iter()
                .filter_map(move |radius| {
                    let place = next + spoke * radius;
                    let velocity = place - foot.ball.position;
                    foot.can_give(velocity).then_some(SetUp { velocity, place })
                })
        })
    }
}
