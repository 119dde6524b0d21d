//! Dashing and turning.

use crate::geometry::{Angle, Bearing, Body, Heading, Speed, Vec2};
use crate::maths::round;
use crate::params::{PlayerType, ServerParams};

use super::Stamina;

/// What one leg is told to do. An ordinary dash tells both the same.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct LegDash {
    /// The dash power.
    pub power: f32,
    /// The direction of the push.
    pub direction: Bearing<Body>,
}

impl LegDash {
    fn within_rules(self, server: &ServerParams) -> Self {
        let degrees = self
            .direction
            .degrees()
            .min(server.max_dash_angle)
            .max(server.min_dash_angle);
        let step = server.dash_angle_step;
        let stepped = if step > 0.0 {
            step * round(degrees / step)
        } else {
            degrees
        };
        Self {
            power: self
                .power
                .min(server.max_dash_power)
                .max(server.min_dash_power),
            direction: Bearing::from_degrees(stepped),
        }
    }

    fn stamina_cost(self) -> f32 {
        if self.power < 0.0 {
            -self.power
        } else {
            self.power / 2.0
        }
    }
}

/// What a dash does to the player.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DashEffect {
    /// The push on the pitch.
    pub acceleration: Vec2,
    /// The turn that a difference between the legs causes.
    pub rotation: Angle,
    /// The stamina that it takes.
    pub stamina_used: f32,
}

/// The share of a forward dash's effect that a dash in `direction` has.
#[inline]
pub fn dash_rate(direction: Bearing<Body>, server: &ServerParams) -> f32 {
    let quarters = direction.degrees().abs() / 90.0;
    let side = server.side_dash_rate;
    let rate = if quarters > 1.0 {
        side + (server.back_dash_rate - side) * (quarters - 1.0)
    } else {
        1.0 + (side - 1.0) * quarters
    };
    rate.clamp(0.0, 1.0)
}

/// The effect of dashing with the left and the right leg.
pub fn dash_effect(
    legs: [LegDash; 2],
    body: Heading,
    stamina: &Stamina,
    kind: &PlayerType,
    server: &ServerParams,
) -> DashEffect {
    let legs = legs.map(|leg| leg.within_rules(server));
    let wanted = legs[0].stamina_cost() + legs[1].stamina_cost();
    if wanted < 1e-5 {
        return DashEffect::default();
    }
    let stamina_used = wanted.min(stamina.level + kind.extra_stamina);
    // The server shares out a shortfall leg by leg, the right one against the left's reduced cost.
    let left_cost = stamina_used * legs[0].stamina_cost() / wanted;
    let right_cost =
        stamina_used * legs[1].stamina_cost() / (left_cost + legs[1].stamina_cost()).max(1e-5);
    let push = |leg: LegDash, cost: f32| {
        let power = if leg.power < 0.0 {
            -cost
        } else {
            (2.0 * cost).min(server.max_dash_power)
        };
        let strength = power * stamina.effort * kind.dash_power_rate;
        leg.direction.angle().unit() * strength * dash_rate(leg.direction, server)
    };
    let (left, right) = (push(legs[0], left_cost), push(legs[1], right_cost));
    DashEffect {
        acceleration: body.unit().rotate((left + right) / 2.0),
        rotation: Angle::from_radians((left.x - right.x) / (2.0 * kind.player_size)),
        stamina_used,
    }
}

/// What a turn's moment is divided by at this speed.
#[inline]
pub fn turn_inertia(speed: Speed, kind: &PlayerType) -> f32 {
    1.0 + kind.inertia_moment * speed
}

#[cfg(test)]
mod tests {
    use super::*;

    fn effect(left: (f32, f32), right: (f32, f32)) -> DashEffect {
        let (server, kind) = (ServerParams::default(), PlayerType::default());
        let legs = [left, right].map(|(power, degrees)| LegDash {
            power,
            direction: Bearing::from_degrees(degrees),
        });
        dash_effect(
            legs,
            Heading::FORWARD,
            &Stamina::fresh(&kind, &server),
            &kind,
            &server,
        )
    }

    #[test]
    fn a_sideways_dash_has_four_tenths_of_the_effect() {
        let sideways = effect((100.0, 90.0), (100.0, 90.0));
        assert!(
            sideways
                .acceleration
                .abs_diff_eq(Vec2::new(0.0, 0.24), 1e-5)
        );
        assert_eq!(sideways.stamina_used, 100.0);
    }

    #[test]
    fn the_left_leg_alone_turns_right_and_pushes_half() {
        let one_leg = effect((100.0, 0.0), (0.0, 0.0));
        assert!((one_leg.rotation.radians() - 1.0).abs() < 1e-5);
        assert!(one_leg.acceleration.abs_diff_eq(Vec2::new(0.3, 0.0), 1e-5));
    }
}
