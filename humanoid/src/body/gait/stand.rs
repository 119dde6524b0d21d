//! Standing still on both feet, and knowing when that is no longer enough.

use glam::{Vec2, Vec3Swizzles};

use super::legs::{Leg, Plan, Sole};
use super::pendulum::Pendulum;
use super::tuning::GaitTuning;
use crate::body::posture::Posture;
use crate::body::{CYCLE, Foot, Seconds};

#[derive(Clone, Debug)]
pub(super) struct Stand {
    /// How long it has stood since it took over from something else than a walk.
    age: Seconds,
    /// The torso's pitch, which moves gently to upright.
    lean: f32,
    /// From the right foot to the left one when it began to stand, along fixed axes.
    apart: Option<Vec2>,
}

impl Stand {
    pub(super) fn new(posture: &Posture) -> Self {
        let up = posture.up().xz();
        Self {
            age: 0.0,
            apart: None,
            lean: (-up.x).atan2(up.y),
        }
    }

    pub(crate) fn after_walking(posture: &Posture) -> Self {
        Self {
            age: Seconds::INFINITY,
            ..Self::new(posture)
        }
    }

    pub(super) fn is_settled(&self, tuning: &GaitTuning) -> bool {
        self.age >= tuning.stand.settle_time
    }

    /// Whether the feet are side by side, and can stop the body without another step.
    pub(crate) fn can_stop(pendulum: &Pendulum, tuning: &GaitTuning) -> bool {
        let apart = pendulum.sole(Foot::Left) - pendulum.sole(Foot::Right);
        let are_level = apart.x.abs() < tuning.stand.stagger;
        are_level && imbalance(pendulum, tuning) < tuning.stand.stop_share
    }

    pub(crate) fn must_step(&self, pendulum: &Pendulum, tuning: &GaitTuning) -> bool {
        self.age >= tuning.stand.landing_time && imbalance(pendulum, tuning) > 1.0
    }

    pub(super) fn advance(&mut self, pendulum: &Pendulum, tuning: &GaitTuning) -> Plan {
        let stand = &tuning.stand;
        self.age += CYCLE;
        let most = stand.straighten_speed * CYCLE;
        self.lean = tuning.walk.lean.clamp(self.lean - most, self.lean + most);

        let error = offset(pendulum, tuning);
        let pressure = error * stand.pressure_gain + Vec2::X * stand.centre;
        let apart = pendulum.sole(Foot::Left) - pendulum.sole(Foot::Right);
        let on_left = (0.5 + pressure.y / apart.y.max(0.1)).clamp(0.0, 1.0);
        // Feet that only followed their measured places would creep apart.
        let kept_apart = pendulum.to_facing(*self.apart.get_or_insert(pendulum.to_fixed(apart)));
        let legs = Foot::BOTH.map(|foot| {
            let place = pendulum.between_feet() + kept_apart * foot.sign() / 2.0;
            // The legs give way to the body's movement only in part, which brakes it.
            let sole = |time: Seconds| Sole {
                place: (place + error * stand.pull - pendulum.velocity * stand.give * time)
                    .extend(0.0),
                yaw: pendulum.sole_yaw(foot)
                    - (pendulum.sole_yaw(Foot::Left) + pendulum.sole_yaw(Foot::Right)) / 2.0,
                pitch: 0.0,
            };
            Leg {
                now: sole(0.0),
                next: sole(CYCLE),
                load: [on_left, 1.0 - on_left][foot as usize],
                planted: 1.0,
                gains: tuning.resting_leg,
            }
        });
        Plan {
            legs,
            pressure: Vec2::X * pressure.x.clamp(-stand.reach, stand.reach),
            lean: self.lean,
            roll: 0.0,
            rise: 0.0,
        }
    }
}

/// From where the body should rest to the capture point.
fn offset(pendulum: &Pendulum, tuning: &GaitTuning) -> Vec2 {
    pendulum.capture_point() - pendulum.between_feet() - Vec2::X * tuning.stand.centre
}

/// How far out the capture point is: 1 at the edge of what the feet can hold.
fn imbalance(pendulum: &Pendulum, tuning: &GaitTuning) -> f32 {
    let half_width = (pendulum.sole(Foot::Left) - pendulum.sole(Foot::Right))
        .y
        .abs()
        / 2.0;
    let room = Vec2::new(
        tuning.stand.step_beyond,
        half_width + tuning.stand.step_beside,
    );
    (offset(pendulum, tuning) / room).abs().max_element()
}
