//! The one reach model: how far a player can get in so many cycles.

use crate::geometry::{Cycles, Metres, Point, Speed, Vec2, Velocity};
use crate::params::{PlayerType, ServerParams};
use crate::physics::{kickable_radius, turn_inertia};

/// After this many dashes every player type is as good as at top speed.
const RUN_UP: usize = 8;
/// The share of a dash that is lost when the legs also make a quarter turn; it follows from the dash rates.
const TWO_LEGGED_QUARTER_TURN: f32 = 0.85;

/// How a player changes direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Gait {
    /// Whole cycles of turning, then straight dashes.
    TurnThenDash,
    /// Dashes whose legs differ, which turn and accelerate at once.
    TwoLegged,
}

/// The running table of one player type.
#[derive(Clone, Debug, PartialEq)]
pub struct Pace {
    /// The distance covered after each number of full dashes from rest.
    covered: [Metres; RUN_UP + 1],
    /// The distance drifted after each number of cycles, per unit of starting speed.
    drifted: [f32; RUN_UP + 1],
    /// The real top speed, which dash power limits as well as the type's cap.
    pub top_speed: Speed,
    /// The distance within which he can kick.
    pub kickable: Metres,
    /// The distance within which he can catch, if he keeps goal.
    pub catchable: Metres,
    inertia_per_speed: f32,
    side_rate: f32,
    back_rate: f32,
}

impl Pace {
    /// The table for a fresh player of this type.
    pub fn new(kind: &PlayerType, server: &ServerParams) -> Self {
        let push = (server.max_dash_power * kind.dash_power_rate * kind.effort_max)
            .min(server.player_accel_max);
        let (mut covered, mut drifted) = ([0.0; RUN_UP + 1], [0.0; RUN_UP + 1]);
        let mut speed: Speed = 0.0;
        for cycle in 1..=RUN_UP {
            speed = (speed * kind.player_decay + push).min(kind.player_speed_max);
            covered[cycle] = covered[cycle - 1] + speed;
            drifted[cycle] = 1.0 + drifted[cycle - 1] * kind.player_decay;
        }
        Self {
            covered,
            drifted,
            top_speed: speed.max(f32::EPSILON),
            kickable: kickable_radius(kind, server),
            catchable: server.catchable_area_l.hypot(server.catchable_area_w / 2.0),
            inertia_per_speed: turn_inertia(1.0, kind) - 1.0,
            side_rate: server.side_dash_rate,
            back_rate: server.back_dash_rate,
        }
    }

    /// This type's legs with another's reach.
    pub(super) fn with_reach_of(self, other: &Self) -> Self {
        Self {
            kickable: other.kickable,
            ..self
        }
    }

    /// The distance covered from rest in a number of dashes that need not be whole.
    #[inline]
    pub fn covers(&self, dashes: f32) -> Metres {
        if dashes <= 0.0 {
            return 0.0;
        }
        let whole = dashes as usize;
        if whole >= RUN_UP {
            return self.covered[RUN_UP] + (dashes - RUN_UP as f32) * self.top_speed;
        }
        let (from, to) = (self.covered[whole], self.covered[whole + 1]);
        from + (to - from) * (dashes - whole as f32)
    }

    /// The dashes from rest that cover `distance`; the inverse of [`Pace::covers`].
    #[inline]
    pub fn dashes_for(&self, distance: Metres) -> f32 {
        if distance >= self.covered[RUN_UP] {
            return RUN_UP as f32 + (distance - self.covered[RUN_UP]) / self.top_speed;
        }
        let whole = self.covered[1..]
            .iter()
            .take_while(|&&far| far <= distance)
            .count();
        let (from, to) = (self.covered[whole], self.covered[whole + 1]);
        whole as f32 + (distance - from).max(0.0) / (to - from)
    }
}

/// A player as the reach model sees him.
#[derive(Clone, Copy, Debug)]
pub struct Runner<'a> {
    /// Where he starts.
    pub position: Point,
    /// How he is drifting.
    pub velocity: Velocity,
    /// The unit vector of his body, if it is known.
    pub facing: Option<Vec2>,
    /// His type's table.
    pub pace: &'a Pace,
    /// How he turns.
    pub gait: Gait,
    /// The share of his type's pace that his stamina leaves him.
    pub vigour: f32,
    /// Cycles before he starts to run.
    pub delay: f32,
    /// How near to a point he must come; negative for a handicap.
    pub radius: Metres,
}

impl Runner<'_> {
    /// The same player, starting `cycles` later.
    pub fn delayed(self, cycles: f32) -> Self {
        Self {
            delay: self.delay + cycles,
            ..self
        }
    }

    /// The same player, needing only to come within `radius`.
    pub fn within(self, radius: Metres) -> Self {
        Self { radius, ..self }
    }

    /// A cheap upper bound on how far from his place he can touch a point after `cycles`.
    #[inline]
    pub fn range(&self, cycles: Cycles) -> Metres {
        cycles as f32 * self.pace.top_speed + self.radius
    }

    /// The distance that he has to spare in getting to `point` within `cycles`; negative if he fails.
    #[inline(always)]
    pub fn spare(&self, point: Point, cycles: Cycles) -> Metres {
        let drift = self.velocity * self.pace.drifted[(cycles as usize).min(RUN_UP)];
        let way = point - (self.position + drift);
        let distance = way.length();
        let time = cycles as f32 - self.delay;
        let ahead = self.cosine(way, distance);
        let turning = self.pace.covers(time - self.dashes_lost(ahead, distance));
        let stepping = self.pace.covers(time) * self.step_rate(ahead);
        let spare = turning.max(stepping) * self.vigour + self.radius - distance;
        // Drift and dashes together cannot beat the top speed.
        spare.min(self.range(cycles) - self.position.distance(point))
    }

    /// The cycles that he needs to get to `point`, as a fraction so that close races can be told apart.
    #[inline]
    pub fn cycles_to(&self, point: Point) -> f32 {
        let straight = (self.position.distance(point) - self.radius).max(0.0);
        let way = point - (self.position + self.velocity * self.pace.drifted[RUN_UP]);
        let distance = way.length();
        let gap = (distance - self.radius) / self.vigour;
        if gap <= 0.0 || straight == 0.0 {
            return straight / self.pace.top_speed;
        }
        let ahead = self.cosine(way, distance);
        let turning = self.dashes_lost(ahead, distance) + self.pace.dashes_for(gap);
        let stepping = self.pace.dashes_for(gap / self.step_rate(ahead));
        (self.delay + turning.min(stepping)).max(straight / self.pace.top_speed)
    }

    /// The cosine between his body and `way`; an unknown body counts as roughly side-on.
    #[inline]
    fn cosine(&self, way: Vec2, distance: Metres) -> f32 {
        self.facing
            .map_or(0.5, |facing| facing.dot(way) / distance.max(f32::EPSILON))
    }

    /// The share of a straight run that dashes without a turn achieve.
    #[inline]
    fn step_rate(&self, cosine: f32) -> f32 {
        let side = self.pace.side_rate;
        let best = if cosine >= 0.0 {
            1.0
        } else {
            self.pace.back_rate
        };
        side + (best - side) * (1.0 - quarter_turns(cosine.abs()))
    }

    /// The dashes that he loses by turning to run along `way`.
    pub fn turning_cost(&self, way: Vec2) -> f32 {
        self.dashes_lost(self.cosine(way, way.length()), way.length())
    }

    /// Where he is after `cycles` of running along the unit vector `direction`.
    #[inline]
    pub fn furthest(&self, direction: Vec2, cycles: Cycles) -> Point {
        let drift = self.velocity * self.pace.drifted[(cycles as usize).min(RUN_UP)];
        let lost = self.within(0.0).turning_cost(direction);
        let run = direction * self.pace.covers(cycles as f32 - self.delay - lost) * self.vigour;
        self.position + (drift + run).clamp_length_max(cycles as f32 * self.pace.top_speed)
    }

    #[inline]
    fn dashes_lost(&self, cosine: f32, distance: Metres) -> f32 {
        let quarters = quarter_turns(cosine);
        let inertia = 1.0 + self.pace.inertia_per_speed * self.velocity.length();
        let whole_turns: f32 = if quarters * inertia <= 2.0 { 1.0 } else { 2.0 };
        let passes_within_reach =
            cosine > 0.0 && distance * (1.0 - cosine * cosine).max(0.0).sqrt() < self.radius;
        match self.gait {
            Gait::TwoLegged => whole_turns.min(quarters * TWO_LEGGED_QUARTER_TURN),
            Gait::TurnThenDash if passes_within_reach => 0.0,
            Gait::TurnThenDash => whole_turns,
        }
    }
}

/// The arc cosine in quarter turns, to within a degree (Abramowitz and Stegun 4.4.45, shortened).
#[inline]
fn quarter_turns(cosine: f32) -> f32 {
    let size = cosine.abs().min(1.0);
    let acute = (1.0 - size).sqrt() * (1.0 - 0.107 * size);
    if cosine >= 0.0 { acute } else { 2.0 - acute }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dashes_for_inverts_covers() {
        let pace = Pace::new(&PlayerType::default(), &ServerParams::default());
        for dashes in [0.4, 1.0, 2.7, 7.9, 30.0] {
            assert!((pace.dashes_for(pace.covers(dashes)) - dashes).abs() < 1e-3);
        }
    }

    #[test]
    fn quarter_turns_is_within_a_degree() {
        for degrees in 0..=180 {
            let exact = degrees as f32;
            assert!((quarter_turns(exact.to_radians().cos()) * 90.0 - exact).abs() < 1.0);
        }
    }
}
