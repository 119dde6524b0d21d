//! Turning a play into this cycle's command.

use crate::geometry::Point;
use crate::skills::decision::{Decision, Look};
use crate::skills::handling::Kicker;
use crate::skills::moving::Interception;
use crate::skills::tuning::Skills;
use crate::world::{Call, World};

use super::play::{Play, PlayKind};

impl Skills {
    /// This cycle's part of a play from the present scene. `next` is where the player would like to go on to.
    pub fn perform(&self, world: &World, play: &Play, next: Point) -> Decision {
        let Play {
            kind,
            target,
            speed,
            cycles,
            ..
        } = *play;
        let command = match kind {
            PlayKind::Hold => self.shield(world, next).0,
            PlayKind::RunOn => self.meet(
                world,
                Interception {
                    point: target,
                    cycles,
                },
                next,
            ),
            PlayKind::Dribble => Kicker::now(world)
                .kick((target - world.ball.position.value).normalize_or_zero() * speed),
            _ => self.plan_kick(world, target, speed).command,
        };
        let decision = Decision::new(command, kind.label()).aimed_at(target);
        match play.receiver {
            Some(receiver) => decision
                .calling(Call::Pass { receiver, target })
                .looking(Look::Towards(target)),
            None => decision,
        }
    }
}
