//! Keeping the pace within what the legs can do.

use super::tuning::PaceTuning;
use crate::body::{CYCLE, Pace};

/// The pace one cycle on, on its way from `pace` to `wanted`.
pub(super) fn follow(pace: Pace, wanted: Pace, tuning: &PaceTuning) -> Pace {
    let towards =
        |now: f32, wanted: f32, rate: f32| wanted.clamp(now - rate * CYCLE, now + rate * CYCLE);
    Pace {
        forward: towards(pace.forward, wanted.forward, tuning.forward_change),
        left: towards(pace.left, wanted.left, tuning.sideways_change),
        turn: towards(pace.turn, wanted.turn, tuning.turn_change),
    }
}

/// Scales all three speeds alike, so that the path keeps its shape.
pub(super) fn within_limits(pace: Pace, tuning: &PaceTuning) -> Pace {
    let ahead = match pace.forward > 0.0 {
        true => tuning.forward,
        false => tuning.backward,
    };
    let shares = [
        pace.forward / ahead,
        pace.left / tuning.sideways,
        pace.turn / tuning.turn,
    ];
    let effort = glam::Vec3::from(shares).length();
    let scale = effort.max(1.0).recip();
    Pace {
        forward: pace.forward * scale,
        left: pace.left * scale,
        turn: pace.turn * scale,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::body::BodyTuning;

    fn settled(forward: f32, left: f32, turn: f32) -> Pace {
        let tuning = BodyTuning::default().gait.pace;
        let wanted = Pace {
            forward,
            left,
            turn,
        };
        let wanted = within_limits(wanted, &tuning);
        (0..500).fold(Pace::default(), |pace, _| follow(pace, wanted, &tuning))
    }

    #[test]
    fn a_pace_beyond_the_limits_keeps_its_direction() {
        let pace = settled(8.0, -2.0, 0.0);
        assert!((pace.forward / pace.left + 4.0).abs() < 1e-3);
        assert!(pace.forward < BodyTuning::default().gait.pace.forward);
    }
}
