//! Kicking in stride: lining up, one step that plants the supporting foot, and the swing itself.

use glam::{FloatExt, Vec2, Vec3, vec2};

use super::ease::ease;
use super::legs::Sole;
use super::pendulum::Pendulum;
use super::tuning::{GaitTuning, KickTuning, LegGains};
use crate::body::{Foot, KickSpot, Movement, Pace, Radians, Seconds};

/// A shorter kick is planned as a pass, and a longer one as a full kick. The reflex makes the finer difference.
pub(super) const LONGEST_PASS: f32 = 16.0;

impl KickTuning {
    pub(super) fn duration(&self) -> Seconds {
        self.back_time + self.strike_time + self.return_time
    }

    /// How far the backswing, the strike and the return have come at `phase`.
    fn progress(&self, phase: f32) -> [f32; 3] {
        let time = phase * self.duration();
        let striking = time - self.back_time;
        let returning = striking - self.strike_time;
        [
            time / self.back_time,
            striking / self.strike_time,
            returning / self.return_time,
        ]
        .map(ease)
    }
}

impl GaitTuning {
    pub(in crate::body) fn kick_spot(&self, foot: Foot) -> KickSpot {
        let line_up = &self.line_up;
        KickSpot {
            ball: vec2(line_up.ball_ahead, line_up.ball_aside * foot.sign()),
            tolerance: vec2(line_up.from_ahead, line_up.from_aside),
        }
    }

    fn kick(&self, length: f32) -> &KickTuning {
        match length < LONGEST_PASS {
            true => &self.pass_kick,
            false => &self.full_kick,
        }
    }
}

/// How far the robot has to go, along and across the aim, to have the ball on its spot.
fn way_to_spot(foot: Foot, ball: Vec2, aim: Radians, tuning: &GaitTuning) -> Vec2 {
    Vec2::from_angle(-aim).rotate(ball) - tuning.kick_spot(foot).ball
}

/// The pace that brings the ball on to its spot.
pub(super) fn lining_up(wish: Movement, tuning: &GaitTuning) -> Pace {
    let Movement::Kick {
        foot, ball, aim, ..
    } = wish
    else {
        return Pace::default();
    };
    let line_up = &tuning.line_up;
    let mut way = way_to_spot(foot, ball, aim, tuning);
    // It keeps its toes away from the ball until it is behind it.
    way.x -= (line_up.hold_back * way.y.abs()).min(line_up.from_ahead);
    let speed = way * vec2(line_up.forward_gain, line_up.sideways_gain);
    let speed = Vec2::from_angle(aim).rotate(speed.clamp_length_max(line_up.speed));
    Pace {
        forward: speed.x,
        left: speed.y,
        turn: aim * line_up.turn_gain,
    }
}

/// Whether the step that begins on `stance` can plant the other foot for the kick.
pub(super) fn is_lined_up(
    wish: Movement,
    stance: Foot,
    pendulum: &Pendulum,
    tuning: &GaitTuning,
) -> bool {
    let Movement::Kick {
        foot, ball, aim, ..
    } = wish
    else {
        return false;
    };
    let line_up = &tuning.line_up;
    // The hips sway from side to side; the feet show better where the robot stands.
    let ball = ball + Vec2::Y * (pendulum.hips - pendulum.between_feet()).y;
    let way = way_to_spot(foot, ball, aim, tuning).abs();
    let is_placed = way.x < line_up.ready_ahead && way.y < line_up.ready_aside;
    let is_calm = pendulum.velocity.x.abs() < line_up.ready_speed;
    foot == stance && is_placed && is_calm && aim.abs() < line_up.ready_aim
}

/// Where the supporting foot lands before a kick.
pub(super) struct Support {
    /// From the centre of mass.
    pub place: Vec2,
    /// From there to the capture point at that moment.
    pub lead: Vec2,
}

pub(super) fn support(wish: Movement, pendulum: &Pendulum, tuning: &GaitTuning) -> Option<Support> {
    let Movement::Kick {
        foot,
        ball,
        aim,
        length,
    } = wish
    else {
        return None;
    };
    let kick = tuning.kick(length);
    let to_ball = vec2(kick.support_behind, kick.support_beside * foot.sign());
    Some(Support {
        place: pendulum.sensed_hips() + ball - Vec2::from_angle(aim).rotate(to_ball),
        lead: vec2(kick.forward_lead, kick.inward_lead * foot.sign()),
    })
}

/// A kick under way.
#[derive(Clone, Debug)]
pub(super) struct Kick {
    foot: Foot,
    length: f32,
    /// The ball from the supporting foot, along fixed axes.
    ball: Vec2,
    /// The direction for the ball, along fixed axes.
    aim: Vec2,
}

impl Kick {
    /// The kick with `free`, if it is still wanted and the ball is still within reach.
    pub(super) fn begin(
        wish: Movement,
        free: Foot,
        pendulum: &Pendulum,
        tuning: &GaitTuning,
    ) -> Option<Self> {
        let Movement::Kick {
            foot,
            ball,
            aim,
            length,
        } = wish
        else {
            return None;
        };
        let standing = pendulum.sole(foot.other());
        let miss = support(wish, pendulum, tuning)?.place.distance(standing);
        (foot == free && miss < tuning.line_up.give_up).then(|| Self {
            foot,
            length,
            ball: pendulum.to_fixed(pendulum.sensed_hips() + ball - standing),
            aim: pendulum.to_fixed(Vec2::from_angle(aim)),
        })
    }

    /// The ball from the supporting foot and the aim, along axes that face with the hips, and how hard.
    pub(super) fn target(&self, pendulum: &Pendulum) -> (Vec2, Vec2, f32) {
        (
            pendulum.to_facing(self.ball),
            pendulum.to_facing(self.aim),
            self.length,
        )
    }

    pub(super) fn tuning<'a>(&self, tuning: &'a GaitTuning) -> &'a KickTuning {
        tuning.kick(self.length)
    }

    /// The gains of the supporting leg and of the kicking one.
    pub(super) fn gains(&self, tuning: &GaitTuning) -> [LegGains; 2] {
        let kick = self.tuning(tuning);
        [
            tuning.standing_leg.lerp(tuning.resting_leg, kick.firmness),
            tuning
                .swinging_leg
                .stiffened(kick.stiffening, kick.ankle_stiffness),
        ]
    }

    /// The torso's extra pitch, and its sway over the supporting foot.
    pub(crate) fn lean(&self, phase: f32, tuning: &GaitTuning) -> Vec2 {
        let kick = self.tuning(tuning);
        let [back, strike, home] = kick.progress(phase);
        let pitch = (kick.back_lean * back).lerp(kick.through_lean, strike);
        vec2(pitch * (1.0 - home), kick.sway)
    }

    /// The kicking sole at `phase`, from the supporting one.
    pub(super) fn swing(
        &self,
        phase: f32,
        lift_off: Vec2,
        landing: Vec2,
        pendulum: &Pendulum,
        tuning: &GaitTuning,
    ) -> Sole {
        let kick = self.tuning(tuning);
        let (ball, aim, _) = self.target(pendulum);
        let on_line = |ahead: f32, height: f32| -> Vec3 {
            (ball + aim.rotate(vec2(ahead, kick.outward * self.foot.sign()))).extend(height)
        };
        let [back, strike, home] = kick.progress(phase);
        let place = (lift_off.extend(0.0))
            .lerp(on_line(-kick.back, kick.back_height), back)
            .lerp(on_line(kick.through, kick.through_height), strike);
        // The foot comes down late, so that it does not drag on its way to the landing place.
        let height = place.z.lerp(tuning.walk.landing_height, home * home);
        let in_air = back * (1.0 - home);
        Sole {
            place: place.lerp(landing.extend(0.0), home).with_z(height),
            yaw: (aim.to_angle() + kick.yaw * self.foot.sign()) * in_air,
            pitch: kick.back_pitch.lerp(kick.through_pitch, strike) * in_air,
        }
    }
}
