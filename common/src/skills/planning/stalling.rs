//! How long the ball has stayed on one spot. Without a cost for that, a holder who always expects a
//! better pass next cycle keeps it there until the referee drops it.

use serde::Deserialize;

use crate::geometry::{Cycles, Metres, Point};

#[derive(Clone, Copy, Debug, Deserialize)]
pub(super) struct Tuning {
    spot_radius: Metres,
    free_cycles: Cycles,
    cost_per_cycle: f32,
}

#[derive(Clone, Copy, Debug)]
struct Stay {
    spot: Point,
    first_touch: Cycles,
    last_touch: Cycles,
}

#[derive(Clone, Debug)]
pub(super) struct Stalling {
    tuning: Tuning,
    stay: Option<Stay>,
}

impl Stalling {
    pub(super) fn new(tuning: Tuning) -> Self {
        Self { tuning, stay: None }
    }

    /// Notes that the player can kick the ball at `ball` in `cycle`.
    pub(super) fn touch(&mut self, ball: Point, cycle: Cycles) {
        let going_on = self.stay.filter(|stay| {
            stay.spot.distance(ball) < self.tuning.spot_radius
                && cycle.saturating_sub(stay.last_touch) <= self.tuning.free_cycles
        });
        let (spot, first_touch) =
            going_on.map_or((ball, cycle), |stay| (stay.spot, stay.first_touch));
        self.stay = Some(Stay {
            spot,
            first_touch,
            last_touch: cycle,
        });
    }

    /// The share of its worth that a play loses by leaving the ball with him at `target`.
    pub(super) fn cost(&self, target: Point) -> f32 {
        self.stay.map_or(0.0, |stay| {
            let stayed = stay.last_touch.saturating_sub(stay.first_touch);
            let overdue = stayed.saturating_sub(self.tuning.free_cycles) as f32;
            // Tapered, so that every step away from the spot is a gain.
            let nearness = (1.0 - stay.spot.distance(target) / self.tuning.spot_radius).max(0.0);
            self.tuning.cost_per_cycle * overdue * nearness
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SPOT: Point = Point::new(10.0, 5.0);

    fn after_touches(cycles: std::ops::RangeInclusive<Cycles>) -> Stalling {
        let mut stalling = Stalling::new(Tuning {
            spot_radius: 4.0,
            free_cycles: 5,
            cost_per_cycle: 0.1,
        });
        cycles.for_each(|cycle| stalling.touch(SPOT, cycle));
        stalling
    }

    #[test]
    fn staying_costs_more_the_longer_and_the_nearer() {
        assert_eq!(after_touches(100..=105).cost(SPOT), 0.0);
        let stalling = after_touches(100..=115);
        assert_eq!(stalling.cost(SPOT), 1.0);
        assert_eq!(stalling.cost(Point::new(12.0, 5.0)), 0.5);
        assert_eq!(stalling.cost(Point::new(15.0, 5.0)), 0.0);
    }

    #[test]
    fn moving_on_or_a_spell_without_the_ball_starts_afresh() {
        for (ball, cycle) in [(Point::new(15.0, 5.0), 116), (SPOT, 130)] {
            let mut stalling = after_touches(100..=115);
            stalling.touch(ball, cycle);
            assert_eq!(stalling.cost(ball), 0.0);
        }
    }
}
