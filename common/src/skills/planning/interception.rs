//! The chance that a rolling ball gets past the opponents. The planner spends most of its time here.
//!
//! An opponent's margin at a step is his spare distance over the doubt about it. His chance is the
//! logistic of his best margin.

use multiversion::multiversion;

use crate::geometry::{Cycles, Metres, Mirror, Velocity, pitch};
use crate::maths::lanes::{self, Chosen, LANES, Lanes};
use crate::maths::{exp, larger, ln, smaller};
use crate::physics::Steps;
use crate::skills::tuning::Correction;

use super::flight::{Flight, Risk};
use super::play::PlayKind;
use super::scene::{Crowd, Opponent, Scene};

impl Scene<'_> {
    /// The chance that no opponent touches a ball that leaves at `velocity` now, in its first `cycles` steps.
    pub fn survival(&self, kind: PlayKind, velocity: Velocity, cycles: Cycles) -> f32 {
        self.flight(kind, velocity, cycles)
            .map_or(1.0, |flight| self.risk(&flight, 0.0).survival)
    }

    /// The risk to a flight. A survival below `floor` is of no use to the caller, and may be given as zero to save time.
    pub(super) fn risk(&self, flight: &Flight, floor: f32) -> Risk {
        risk(self, flight, floor)
    }
}

/// The risk model as it applies to one flight.
struct Terms {
    correction: Correction,
    /// The doubt that the kick's error adds with each step.
    scatter: Metres,
    /// With a margin below the negative of this, an opponent is not counted.
    hopeless: f32,
}

impl Terms {
    #[inline(always)]
    fn new(scene: &Scene, flight: &Flight) -> Self {
        let model = &scene.skills.risk;
        let mut correction = match flight.kind {
            PlayKind::Shot => model.shot,
            PlayKind::Dribble | PlayKind::RunOn => model.dribble,
            _ => model.pass,
        };
        if flight.set_up {
            correction.head_start += model.set_up_head_start;
        }
        let scatter =
            correction.doubt_factor * model.doubt_per_metre * scene.ball.distance(flight.end);
        Self {
            correction,
            scatter: scatter / flight.cycles.max(1) as f32,
            hopeless: model.hopeless_margin,
        }
    }

    /// For each opponent, a number that is negative if he is hopeless at all of these steps, and high for a likely catcher.
    #[inline(always)]
    fn threats(&self, crowd: &Crowd, steps: &Steps) -> Lanes {
        let Self {
            correction,
            scatter,
            hopeless,
        } = *self;
        let reach = lanes::each(|lane| {
            let slack = hopeless * correction.doubt_factor * crowd.doubt[lane];
            crowd.radius[lane] + correction.reach + crowd.catch_reach[lane] + slack
        });
        let mut threats = [f32::NEG_INFINITY; LANES];
        for step in 0..steps.count.min(LANES) {
            let (point, cycles) = (steps.point(step), steps.cycles(step));
            threats = lanes::each(|lane| {
                let range = reach[lane] + cycles * (crowd.top_speed[lane] + hopeless * scatter);
                larger(
                    range * range - (point - crowd.position(lane)).length_squared(),
                    threats[lane],
                )
            });
        }
        threats
    }

    /// One opponent's margin at each step.
    #[inline(always)]
    fn margins(&self, opponent: &Opponent, steps: &Steps) -> Lanes {
        let Self {
            correction,
            scatter,
            ..
        } = *self;
        let radius = opponent.runner.radius + correction.reach;
        let spares = opponent
            .runner
            .delayed(-correction.head_start)
            .within(radius)
            .spares(steps);
        let (doubt, hands) = (
            correction.doubt_factor * opponent.doubt,
            opponent.catch_reach,
        );
        // A keeper may use his hands only in his own area.
        let area = pitch::OUR_PENALTY_AREA.mirrored();
        lanes::each(
            #[inline(always)]
            |lane| {
                let hands = if area.contains(steps.point(lane)) {
                    hands
                } else {
                    0.0
                };
                (spares[lane] + hands) / (doubt + scatter * steps.cycles(lane))
            },
        )
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn risk(scene: &Scene, flight: &Flight, floor: f32) -> Risk {
    let (terms, sure) = (Terms::new(scene, flight), scene.skills.risk.sure_margin);
    let hopeless = terms.hopeless;
    // With this margin one opponent alone takes the survival below the floor.
    let fatal = if floor > 0.0 {
        smaller(ln(larger(1.0 / floor - 1.0, 0.0)), hopeless)
    } else {
        hopeless
    };
    let mut best_margins = [-hopeless; LANES];
    let (mut loss_margin, mut loss_point) = (-hopeless, flight.end);
    for steps in scene.steps(flight.velocity, flight.cycles) {
        let threats = terms.threats(&scene.crowd, &steps);
        for lane in Chosen::at_least(&threats, 0.0).highest_first(&threats) {
            let Some(opponent) = &scene.opponents[lane] else {
                continue;
            };
            let margins = terms.margins(opponent, &steps);
            let margin = lanes::highest(&margins);
            if margin > loss_margin && loss_margin < sure {
                // He takes the ball as soon as he can, not where it would be easiest.
                let step = Chosen::at_least(&margins, smaller(margin, sure)).next();
                (loss_margin, loss_point) = (margin, steps.point(step.unwrap_or(0)));
            }
            if margin > fatal {
                return Risk {
                    survival: 0.0,
                    loss_point,
                };
            }
            best_margins[lane] = larger(margin, best_margins[lane]);
        }
    }
    let odds = lanes::each(
        #[inline(always)]
        |lane| {
            let (margin, odds) = (best_margins[lane], exp(best_margins[lane]));
            1.0 + if margin > -hopeless { odds } else { 0.0 }
        },
    );
    Risk {
        survival: 1.0 / odds.iter().product::<f32>(),
        loss_point,
    }
}
