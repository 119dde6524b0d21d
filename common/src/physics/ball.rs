//! Kicking, tackling and catching. Each `offset` runs from the player to the ball.

use crate::geometry::{Bearing, Body, Heading, Metres, Speed, Vec2};
use crate::maths::power;
use crate::params::{PlayerType, ServerParams};

/// The distance between centres within which a player can kick.
#[inline]
pub fn kickable_radius(kind: &PlayerType, server: &ServerParams) -> Metres {
    kind.player_size + server.ball_size + kind.kickable_margin
}

/// From 0 for a ball at the toes to 2 for one behind the back at the edge of reach.
#[inline]
fn awkwardness(offset: Vec2, body: Heading, kind: &PlayerType, server: &ServerParams) -> f32 {
    let gap = offset.length() - kind.player_size - server.ball_size;
    (Heading::of(offset) - body).abs().degrees() / 180.0 + gap / kind.kickable_margin
}

/// The ball's acceleration per unit of kick power.
#[inline]
pub fn kick_rate(offset: Vec2, body: Heading, kind: &PlayerType, server: &ServerParams) -> f32 {
    kind.kick_power_rate * (1.0 - 0.25 * awkwardness(offset, body, kind, server))
}

/// The largest error in the ball's velocity that a kick at full power can have.
pub fn kick_noise(
    offset: Vec2,
    body: Heading,
    ball_speed: Speed,
    kind: &PlayerType,
    server: &ServerParams,
) -> Speed {
    let pace = ball_speed / (server.ball_speed_max * server.ball_decay);
    kind.kick_rand * (1.0 + 0.25 * awkwardness(offset, body, kind, server) + 0.5 * pace)
}

/// The chance that a tackle reaches the ball. A `foul` on a player who has the ball reaches further.
pub fn tackle_probability(offset: Vec2, body: Heading, foul: bool, server: &ServerParams) -> f32 {
    let facing = body.unit();
    let (ahead, aside) = (offset.dot(facing), offset.perp_dot(facing));
    let depth = if ahead > 0.0 {
        server.tackle_dist
    } else {
        server.tackle_back_dist
    };
    let shares = [ahead.abs() / depth, aside.abs() / server.tackle_width];
    if !shares.iter().all(|share| *share < 1.0) {
        return 0.0;
    }
    let exponent = if foul {
        server.foul_exponent
    } else {
        server.tackle_exponent
    };
    (1.0 - power(shares[0], exponent) - power(shares[1], exponent)).max(0.0)
}

/// The push that a successful tackle in `direction` gives the ball.
pub fn tackle_acceleration(
    offset: Vec2,
    body: Heading,
    direction: Bearing<Body>,
    server: &ServerParams,
) -> Vec2 {
    let forwardness = 1.0 - direction.degrees().abs() / 180.0;
    let back = server.max_back_tackle_power;
    let power = back + (server.max_tackle_power - back) * forwardness;
    let squareness = 1.0 - 0.5 * (Heading::of(offset) - body).abs().degrees() / 180.0;
    direction.on_pitch(body).unit() * power * server.tackle_power_rate * squareness
}

/// The chance that a catch aimed at `aim` holds the ball, or `None` if it does not even touch it.
pub fn catch_probability(
    offset: Vec2,
    aim: Heading,
    kind: &PlayerType,
    server: &ServerParams,
) -> Option<f32> {
    let facing = aim.unit();
    let (ahead, aside) = (offset.dot(facing), offset.perp_dot(facing));
    let stretch = server.catchable_area_l * (kind.catchable_area_l_stretch - 1.0);
    let (sure, furthest) = (
        server.catchable_area_l - stretch,
        server.catchable_area_l + stretch,
    );
    if !(0.0..=furthest).contains(&ahead) || aside.abs() > server.catchable_area_w / 2.0 {
        return None;
    }
    let grip = if ahead <= sure {
        1.0
    } else {
        (furthest - ahead) / (furthest - sure)
    };
    Some(server.catch_probability * grip)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kick_loses_half_its_power_behind_the_back_at_full_stretch() {
        let (server, kind) = (ServerParams::default(), PlayerType::default());
        let behind = Vec2::new(-kickable_radius(&kind, &server), 0.0);
        let rate = kick_rate(behind, Heading::FORWARD, &kind, &server);
        assert!((rate - kind.kick_power_rate / 2.0).abs() < 1e-6);
    }

    #[test]
    fn a_tackle_reaches_forwards_only() {
        let server = ServerParams::default();
        let chance = |x| tackle_probability(Vec2::new(x, 0.0), Heading::FORWARD, false, &server);
        assert_eq!(chance(1.0), 1.0 - 1.0 / 64.0);
        assert_eq!(chance(-0.5), 0.0);
    }
}
