//! Planning one to three kicks that give the ball a wanted velocity.

use crate::geometry::{Point, Speed, Vec2};
use crate::protocol::BodyCommand;
use crate::skills::tuning::Skills;
use crate::world::World;

use super::kicker::Kicker;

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

/// How the ball should leave.
#[derive(Clone, Copy)]
struct Wanted {
    target: Point,
    speed: Speed,
    /// A speed so near to it that the rest is not worth another kick.
    enough: Speed,
}

impl Wanted {
    fn direction(&self, kicker: &Kicker) -> Vec2 {
        (self.target - kicker.ball.position).normalize_or_zero()
    }

    /// As much of the speed as one kick gives.
    fn speed_from(&self, kicker: &Kicker) -> Speed {
        kicker.top_speed(self.direction(kicker)).min(self.speed)
    }
}

impl Skills {
    /// The fewest kicks, at most three, that send the ball to `target` at `speed`, keeping it from
    /// opponents in between. If none do, the plan that comes closest.
    pub fn plan_kick(&self, world: &World, target: Point, speed: Speed) -> KickPlan {
        let kicker = Kicker::now(world);
        let enough_share = 1.0 - self.kicking.speed_tolerance;
        let wanted = Wanted {
            target,
            speed,
            enough: speed * enough_share,
        };
        let at_once = wanted.speed_from(&kicker);
        let mut best = KickPlan {
            command: kicker.kick(wanted.direction(&kicker) * at_once),
            kicks: 1,
            speed: at_once,
        };
        for kicks in [2, 3] {
            if best.speed >= wanted.enough {
                break;
            }
            // A further kick must earn its cycle, or a speed out of reach would be put off for ever.
            let worthwhile = |plan: &KickPlan| {
                plan.speed >= wanted.enough || plan.speed * enough_share > best.speed
            };
            let longer = self.plan_with_set_up(world, kicker, wanted, kicks);
            best = longer.filter(worthwhile).unwrap_or(best);
        }
        best
    }

    /// The plan of two or three kicks whose first touch best trades speed against safety.
    fn plan_with_set_up(
        &self,
        world: &World,
        kicker: Kicker,
        wanted: Wanted,
        kicks: u8,
    ) -> Option<KickPlan> {
        let tuning = &self.kicking;
        let rated = self.set_ups(world, kicker).map(|touch| {
            let next = kicker.after(touch.velocity);
            let speed = if kicks == 2 {
                wanted.speed_from(&next)
            } else {
                self.speed_after_a_touch(world, next, wanted)
            };
            let shortfall = if speed < wanted.enough {
                tuning.speed_tolerance
            } else {
                0.0
            };
            let danger = tuning.exposure_cost * self.exposure(world, touch.place);
            (speed - shortfall - danger, speed, touch)
        });
        let (_, speed, touch) = rated.max_by(|(a, ..), (b, ..)| a.total_cmp(b))?;
        Some(KickPlan {
            command: kicker.kick(touch.velocity),
            kicks,
            speed,
        })
    }

    fn speed_after_a_touch(&self, world: &World, kicker: Kicker, wanted: Wanted) -> Speed {
        self.set_ups(world, kicker)
            .map(|touch| wanted.speed_from(&kicker.after(touch.velocity)))
            .fold(0.0, f32::max)
    }
}
