//! The one reach model: how far a player can get in so many cycles.

use crate::geometry::{Cycles, Metres, Point, Speed, Vec2, Velocity};
use crate::maths::lanes::{self, LANES, Lanes};
use crate::maths::{larger, smaller};
use crate::params::{PlayerType, ServerParams};
use crate::physics::{Steps, kickable_radius, turn_inertia};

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
    /// The distance of each full dash from rest, and its inverse.
    speeds: [Speed; RUN_UP],
    slowness: [f32; RUN_UP],
    /// How far behind he is in each of those dashes, against one who had its speed from the start.
    lags: [Metres; RUN_UP],
    /// The distance drifted after each number of cycles, per unit of starting speed. It ends with the run-up.
    drifted: [f32; RUN_UP + LANES],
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
        let (mut speeds, mut lags, mut drifted) =
            ([0.0; RUN_UP], [0.0; RUN_UP], [0.0; RUN_UP + LANES]);
        let (mut speed, mut covered): (Speed, Metres) = (0.0, 0.0);
        for dash in 0..RUN_UP {
            speed = (speed * kind.player_decay + push)
                .min(kind.player_speed_max)
                .max(f32::EPSILON);
            (speeds[dash], lags[dash]) = (speed, dash as f32 * speed - covered);
            covered += speed;
            let drift = 1.0 + drifted[dash] * kind.player_decay;
            drifted[dash + 1..].fill(drift);
        }
        Self {
            speeds,
            slowness: speeds.map(f32::recip),
            lags,
            drifted,
            top_speed: speed,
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
    #[inline(always)]
    pub fn covers(&self, dashes: f32) -> Metres {
        // He never slows down, so the dash that he is in gives the highest of these lines.
        let mut covered = 0.0;
        for dash in 0..RUN_UP {
            covered = larger(self.speeds[dash] * dashes - self.lags[dash], covered);
        }
        covered
    }

    /// Whether he could come from `start` to within `radius` of one of the ball's steps, were he always at top speed.
    #[inline(always)]
    pub(crate) fn may_reach(&self, start: Point, radius: Metres, steps: &Steps) -> bool {
        let room = lanes::each(|lane| {
            let range = steps.cycles(lane) * self.top_speed + radius;
            steps.within_way(
                lane,
                range * range - (steps.point(lane) - start).length_squared(),
            )
        });
        lanes::Chosen::at_least(&room, 0.0).next().is_some()
    }

    /// The dashes from rest that cover `distance`; the inverse of [`Pace::covers`].
    #[inline(always)]
    pub fn dashes_for(&self, distance: Metres) -> f32 {
        const HALF: usize = RUN_UP / 2;
        let line = |dash: usize| (distance + self.lags[dash]) * self.slowness[dash];
        let pairs: [f32; HALF] = std::array::from_fn(|dash| smaller(line(dash), line(dash + HALF)));
        let fewest = smaller(smaller(pairs[0], pairs[2]), smaller(pairs[1], pairs[3]));
        larger(fewest, 0.0)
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
        self.spare_after(
            point,
            cycles as f32,
            self.pace.drifted[(cycles as usize).min(RUN_UP)],
        )
    }

    /// [`Runner::spare`] for each of the ball's steps.
    #[inline(always)]
    pub(crate) fn spares(&self, steps: &Steps) -> Lanes {
        let drifted = &self.pace.drifted[(steps.first as usize).min(RUN_UP)..][..LANES];
        lanes::each(
            #[inline(always)]
            |lane| {
                steps.within_way(
                    lane,
                    self.spare_after(steps.point(lane), steps.cycles(lane), drifted[lane]),
                )
            },
        )
    }

    /// It has no branch, so that all of a ball's steps can be worked out at once.
    #[inline(always)]
    fn spare_after(&self, point: Point, cycles: f32, drifted: f32) -> Metres {
        let way = point - (self.position + self.velocity * drifted);
        let distance = way.length();
        let time = cycles - self.delay;
        let ahead = self.cosine(way, distance);
        let turning = self.pace.covers(time - self.dashes_lost(ahead, distance));
        let stepping = self.pace.covers(time) * self.step_rate(ahead);
        let spare = larger(turning, stepping) * self.vigour - distance;
        // Drift and dashes together cannot beat the top speed.
        smaller(
            spare,
            cycles * self.pace.top_speed - self.position.distance(point),
        ) + self.radius
    }

    /// The cycles that he needs to get to `point`, as a fraction so that close races can be told apart.
    #[inline]
    pub fn cycles_to(&self, point: Point) -> f32 {
        let straight = larger(self.position.distance(point) - self.radius, 0.0);
        let way = point - (self.position + self.velocity * self.pace.drifted[RUN_UP]);
        let distance = way.length();
        let gap = (distance - self.radius) / self.vigour;
        if gap <= 0.0 || straight == 0.0 {
            return straight / self.pace.top_speed;
        }
        let ahead = self.cosine(way, distance);
        let turning = self.dashes_lost(ahead, distance) + self.pace.dashes_for(gap);
        let stepping = self.pace.dashes_for(gap / self.step_rate(ahead));
        larger(
            self.delay + smaller(turning, stepping),
            straight / self.pace.top_speed,
        )
    }

    /// The cosine between his body and `way`; an unknown body counts as roughly side-on.
    #[inline(always)]
    fn cosine(&self, way: Vec2, distance: Metres) -> f32 {
        let cosine = self.facing.unwrap_or_default().dot(way) / larger(distance, f32::EPSILON);
        if self.facing.is_some() { cosine } else { 0.5 }
    }

    /// The share of a straight run that dashes without a turn achieve.
    #[inline(always)]
    fn step_rate(&self, cosine: f32) -> f32 {
        let (side, back) = (self.pace.side_rate, self.pace.back_rate);
        let best = if cosine >= 0.0 { 1.0 } else { back };
        side + (best - side) * (1.0 - acute_quarter_turns(cosine))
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

    #[inline(always)]
    fn dashes_lost(&self, cosine: f32, distance: Metres) -> f32 {
        let quarters = quarter_turns(cosine);
        let inertia = 1.0 + self.pace.inertia_per_speed * self.velocity.length();
        let whole_turns: f32 = if quarters * inertia <= 2.0 { 1.0 } else { 2.0 };
        let miss_squared = distance * distance * (1.0 - cosine * cosine);
        let passes_within_reach = (cosine > 0.0) & (miss_squared < self.radius * self.radius.abs());
        let on_one_leg = if passes_within_reach {
            0.0
        } else {
            whole_turns
        };
        match self.gait {
            Gait::TwoLegged => smaller(whole_turns, quarters * TWO_LEGGED_QUARTER_TURN),
            Gait::TurnThenDash => on_one_leg,
        }
    }
}

/// The arc cosine in quarter turns.
#[inline(always)]
fn quarter_turns(cosine: f32) -> f32 {
    let acute = acute_quarter_turns(cosine);
    if cosine >= 0.0 { acute } else { 2.0 - acute }
}

/// The arc cosine of its size, to within a degree (Abramowitz and Stegun 4.4.45, shortened).
#[inline(always)]
fn acute_quarter_turns(cosine: f32) -> f32 {
    let size = smaller(cosine.abs(), 1.0);
    (1.0 - size).sqrt() * (1.0 - 0.107 * size)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::physics::{Motion, Rolling};

    #[test]
    fn dashes_for_inverts_covers() {
        let pace = Pace::new(&PlayerType::default(), &ServerParams::default());
        for dashes in [0.4, 1.0, 2.7, 7.9, 30.0] {
            assert!((pace.dashes_for(pace.covers(dashes)) - dashes).abs() < 1e-3);
        }
    }

    /// What this processor's vector instructions make of it.
    #[multiversion::multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
    fn vectorised_spares(runner: &Runner, steps: &Steps) -> Lanes {
        runner.spares(steps)
    }

    #[test]
    fn all_steps_at_once_give_the_same_bits_as_each_alone() {
        let pace = Pace::new(&PlayerType::default(), &ServerParams::default());
        let ball = Motion {
            position: Point::new(-9.0, 4.0),
            velocity: Vec2::new(1.7, -0.6),
        };
        for (gait, facing) in [
            (Gait::TwoLegged, Some(Vec2::Y)),
            (Gait::TurnThenDash, Some(Vec2::NEG_X)),
            (Gait::TurnThenDash, None),
        ] {
            let velocity = Vec2::new(0.2, 0.3);
            let runner = Runner {
                position: Point::CENTRE,
                velocity,
                facing,
                pace: &pace,
                gait,
                vigour: 0.9,
                delay: 0.7,
                radius: 1.1,
            };
            for steps in Rolling::new(0.94).path(ball, 0..=40) {
                let alone = |lane| runner.spare(steps.point(lane), steps.first + lane as Cycles);
                let alone: Vec<Metres> = (0..steps.count).map(alone).collect();
                assert_eq!(vectorised_spares(&runner, &steps)[..steps.count], alone);
            }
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
