//! Diving to the left for a ball that rolls past.

use elftal_humanoid::body::{Foot, Movement, Pace, Seconds};
use glam::{Quat, Vec2, Vec3Swizzles, vec2};
use rand::Rng;

use super::{Outcome, Trial, cycles};
use crate::gait::rig::DROP_HEIGHT;

/// After the ball was due, it has this long to bounce past the keeper.
const AFTERMATH: Seconds = 0.5;
/// A ball is stopped if it then goes on more slowly than this share of its speed.
const STOPPED: f32 = 0.25;

pub(super) fn run(mut trial: Trial) -> Outcome {
    let (rig, random) = (trial.rig, &mut trial.random);
    rig.start(
        &trial.config.body,
        Quat::IDENTITY,
        DROP_HEIGHT,
        trial.knows_orientation,
    );
    let stepping = Movement::Walk(Pace {
        left: random.random_range(0.0..1.0),
        ..Pace::default()
    });
    (0..cycles(random.random_range(0.7..1.5))).for_each(|_| rig.cycle(stepping));
    let [aside, due, speed] =
        [0.2..1.4, 0.55..0.85, 4.0..7.0].map(|range| random.random_range(range));
    rig.roll_ball(
        rig.torso().xy() + vec2(due * speed, aside),
        Vec2::NEG_X * speed,
    );
    rig.cycle(Movement::Dive(Foot::Left));
    (0..cycles(due + AFTERMATH)).for_each(|_| rig.cycle(Movement::Stand));
    let onward = (-rig.ball_velocity().x / speed).max(0.0);
    Outcome {
        cost: onward.min(2.0 * STOPPED),
        is_success: onward < STOPPED,
        figures: vec![("share of the ball's speed that is left", onward)],
    }
}
