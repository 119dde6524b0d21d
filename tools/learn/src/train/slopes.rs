//! What each number is worth, by simultaneous perturbation (Spall). In every match all of them lie a
//! step above or below their value, so each result says a little about all.

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::tuning::Stride;

/// The side, 1 or -1, to which each of so many numbers steps in the match with this seed.
pub(super) fn sides(count: usize, seed: u32) -> Vec<f64> {
    let mut random = Pcg32::seed_from_u64(seed.into());
    Vec::from_iter((0..count).map(|_| if random.random() { 1.0 } else { -1.0 }))
}

/// One match.
pub(super) struct Probe {
    pub seed: u32,
    /// His place in the pool; `None` for the learner himself, who steps to the other sides.
    pub opponent: Option<usize>,
    pub lead: f64,
}

/// The goals a match that a step up gains.
pub(super) struct Slopes {
    pub gains: Vec<f64>,
    /// The standard error of each.
    pub error: f64,
}

impl Slopes {
    pub(super) fn of(probes: &[Probe], count: usize) -> Self {
        let usual_lead = |opponent: Option<usize>| {
            let leads = probes.iter().filter(|it| it.opponent == opponent);
            let (sum, matches) = leads.fold((0.0, 0.0), |(sum, n), it| (sum + it.lead, n + 1.0));
            opponent.map_or(0.0, |_| sum / matches)
        };
        // One goal of spread is assumed from the start, as in the sequential test.
        let (mut sums, mut weight, mut squares) = (vec![0.0; count], f64::EPSILON, 1.0);
        for probe in probes {
            let apart = probe.opponent.map_or(2.0, |_| 1.0);
            let surprise = probe.lead - usual_lead(probe.opponent);
            for (sum, side) in sums.iter_mut().zip(sides(count, probe.seed)) {
                *sum += apart * side * surprise;
            }
            weight += apart * apart;
            squares += surprise * surprise;
        }
        Self {
            gains: sums.iter().map(|sum| sum / weight).collect(),
            error: (squares / probes.len().max(1) as f64 / weight).sqrt(),
        }
    }

    /// In steps. A gain that may well be luck moves its number only a little.
    pub(super) fn moves(&self, stride: Stride) -> impl Iterator<Item = f64> {
        self.gains.iter().map(move |gain| {
            let sureness = (gain / self.error).powi(2);
            let trusted = gain * sureness / (sureness + stride.doubt);
            (stride.per_goal * trusted).clamp(-stride.most, stride.most)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn among_many_numbers_those_that_matter_are_found_and_the_others_hardly_move() {
        let mut random = Pcg32::seed_from_u64(1);
        let probes = (0..2000).map(|seed| {
            let (sides, opponent) = (sides(100, seed), [None, Some(0)][seed as usize % 2]);
            let gain = 0.3 * sides[3] - 0.2 * sides[70];
            let lead = opponent.map_or(2.0 * gain, |_| 5.0 + gain) + random.random_range(-4.0..4.0);
            Probe {
                seed,
                opponent,
                lead,
            }
        });
        let slopes = Slopes::of(&Vec::from_iter(probes), 100);
        assert!((slopes.gains[3] - 0.3).abs() < 0.1 && (slopes.gains[70] + 0.2).abs() < 0.1);
        assert!((0.03..0.04).contains(&slopes.error), "{}", slopes.error);
        let stride = Stride {
            per_goal: 10.0,
            doubt: 2.0,
            most: 1.5,
        };
        let moves = Vec::from_iter(slopes.moves(stride));
        assert_eq!((moves[3], moves[70] < -1.0), (1.5, true));
        assert!(moves[4..70].iter().map(|it| it.abs()).sum::<f64>() / 66.0 < 0.2);
    }
}
