//! Intervals and the sequential test.
//!
//! Matches on one seed share their player types, so the independent unit is the pair.

use elftal_trainer::intervals::{student, wilson};
use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF};

/// Each of the sequential test's two error rates.
const ERROR_RATE: f64 = 0.05;
/// With fewer pairs, the spread is too uncertain to stop on.
const FEWEST_PAIRS: usize = 10;

/// A mean with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Estimate {
    /// The mean over matches.
    pub mean: f64,
    /// Its lower and upper bound; unknown with a single pair.
    pub interval: Option<[f64; 2]>,
}

struct Sample {
    count: f64,
    mean: f64,
    /// The variance of the mean, robust to correlation within a group.
    variance: Option<f64>,
}

impl Sample {
    fn of(groups: &[Vec<f64>]) -> Option<Self> {
        let count = groups.iter().map(Vec::len).sum::<usize>() as f64;
        let mean = groups.iter().flatten().sum::<f64>() / count;
        let residual = |group: &Vec<f64>| group.iter().map(|value| value - mean).sum::<f64>();
        let squares: f64 = groups.iter().map(|group| residual(group).powi(2)).sum();
        let size = groups.len() as f64;
        let variance = (size > 1.0).then(|| squares * size / (size - 1.0) / count.powi(2));
        (count > 0.0).then_some(Self {
            count,
            mean,
            variance,
        })
    }
}

impl Estimate {
    /// Student's interval for a mean of goals, from values grouped by pair.
    pub fn of_goals(groups: &[Vec<f64>]) -> Option<Self> {
        Self::in_steps(groups, 1.0)
    }

    /// Student's interval for a mean of values that one event, such as a goal, changes by `step`.
    pub fn in_steps(groups: &[Vec<f64>], step: f64) -> Option<Self> {
        let Sample {
            count,
            mean,
            variance,
        } = Sample::of(groups)?;
        let interval = variance.and_then(|variance| {
            let student = student(groups.len() as f64 - 1.0)?;
            // Equal results do not prove that there is no spread: by the rule of three, an event
            // that has not come in n tries may still come in 3 of n.
            let reach = (student * variance.sqrt()).max(3.0 * step / count);
            Some([mean - reach, mean + reach])
        });
        Some(Self { mean, interval })
    }

    /// For goals scored. Few of them are skewed, so the interval also holds Garwood's for a Poisson count.
    pub(super) fn of_counts(groups: &[Vec<f64>]) -> Option<Self> {
        let Self { mean, interval } = Self::of_goals(groups)?;
        let matches = groups.iter().map(Vec::len).sum::<usize>() as f64;
        let bound = |events: f64, share| {
            ChiSquared::new(2.0 * events).map_or(0.0, |law| law.inverse_cdf(share) / 2.0 / matches)
        };
        let goals = mean * matches;
        let interval = interval.map(|[low, high]| {
            [
                low.min(bound(goals, 0.025)).max(0.0),
                high.max(bound(goals + 1.0, 0.975)),
            ]
        });
        Some(Self { mean, interval })
    }

    /// Wilson's interval for a share, from ones and zeros grouped by pair. Where the two matches
    /// of a pair tend to agree, they count for less than two (Kish's effective sample size).
    pub fn of_share(groups: &[Vec<f64>]) -> Option<Self> {
        let Sample {
            count,
            mean,
            variance,
        } = Sample::of(groups)?;
        let (spread, pairs) = (mean * (1.0 - mean), groups.len() as f64);
        let effective = match variance {
            Some(variance) if spread > 0.0 => (spread / variance).min(count).max(pairs),
            _ => pairs,
        };
        let interval = Some(wilson(mean, effective));
        Some(Self { mean, interval })
    }
}

/// What a sequential test has concluded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Verdict {
    /// A is better than B.
    Better,
    /// A is not better by as much as the margin.
    NotBetter,
    /// More pairs are needed.
    Undecided,
}

/// Wald's sequential probability ratio test of "A gains `margin`" against "A gains nothing", with
/// the unknown spread estimated under each.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Sequential {
    /// The gain worth finding, in goals a match.
    pub margin: f64,
    /// The pairs used: up to the verdict, and none after it.
    pub pairs: usize,
    /// The evidence for the gain.
    pub log_likelihood_ratio: f64,
    /// The test ends when the evidence passes this, either way.
    pub bound: f64,
    /// The conclusion.
    pub verdict: Verdict,
}

impl Sequential {
    /// Runs the test over each pair's gain, in the order of the schedule.
    pub fn run(margin: f64, gains: impl IntoIterator<Item = f64>) -> Self {
        let bound = ((1.0 - ERROR_RATE) / ERROR_RATE).ln();
        let mut test = Self {
            margin,
            pairs: 0,
            log_likelihood_ratio: 0.0,
            bound,
            verdict: Verdict::Undecided,
        };
        // One goal of spread is assumed from the start, or equal results would be infinite evidence.
        let (mut about_zero, mut about_margin) = (1.0, 1.0);
        for gain in gains {
            about_zero += gain.powi(2);
            about_margin += (gain - margin).powi(2);
            test.pairs += 1;
            let evidence = test.pairs as f64 / 2.0 * (about_zero / about_margin).ln();
            test.log_likelihood_ratio = evidence;
            if test.pairs >= FEWEST_PAIRS && evidence.abs() >= bound {
                test.verdict = if evidence > 0.0 {
                    Verdict::Better
                } else {
                    Verdict::NotBetter
                };
                break;
            }
        }
        test
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_distr::{Distribution, Normal, Poisson};
    use rand_pcg::Pcg32;

    use super::*;

    const TRIALS: usize = 4000;

    /// The goal differences of a pair, whose seed favours one team in both matches.
    fn pair(gain: f64, random: &mut Pcg32) -> Vec<f64> {
        let luck: f64 = Normal::new(0.0, 0.5).unwrap().sample(random);
        let lead = (gain + luck).clamp(-3.9, 3.9) / 2.0;
        let mut goals = |mean: f64| Poisson::new(mean).unwrap().sample(random);
        (0..2)
            .map(|_| goals(2.0 + lead) - goals(2.0 - lead))
            .collect()
    }

    fn share(mut happens: impl FnMut(&mut Pcg32) -> bool) -> f64 {
        let mut random = Pcg32::seed_from_u64(1);
        (0..TRIALS).filter(|_| happens(&mut random)).count() as f64 / TRIALS as f64
    }

    fn bounds(estimate: Option<Estimate>) -> [f64; 2] {
        estimate
            .unwrap()
            .interval
            .unwrap()
            .map(|bound| (bound * 1e3).round() / 1e3)
    }

    #[test]
    fn intervals_match_the_textbook() {
        let singles = |values: &[f64]| values.iter().map(|&value| vec![value]).collect::<Vec<_>>();
        assert_eq!(
            bounds(Estimate::of_goals(&singles(&[1.0, 2.0, 3.0, 4.0, 5.0]))),
            [1.037, 4.963]
        );
        let eight_of_ten = [[1.0; 8].as_slice(), &[0.0; 2]].concat();
        assert_eq!(
            bounds(Estimate::of_share(&singles(&eight_of_ten))),
            [0.490, 0.943]
        );
    }

    #[test]
    fn few_or_equal_results_claim_no_certainty() {
        assert_eq!(Estimate::of_goals(&[]), None);
        assert_eq!(
            Estimate::of_goals(&[vec![1.0, 3.0]]).unwrap().interval,
            None
        );
        assert_eq!(
            bounds(Estimate::of_goals(&vec![vec![0.0; 2]; 5])),
            [-0.3, 0.3]
        );
        assert_eq!(
            bounds(Estimate::of_share(&vec![vec![1.0; 2]; 5])),
            [0.566, 1.0]
        );
    }

    #[test]
    fn rare_goals_get_the_poisson_interval() {
        let mut matches = vec![vec![0.0; 2]; 10];
        assert_eq!(bounds(Estimate::of_counts(&matches)), [0.0, 0.184]);
        (matches[0][0], matches[1][0]) = (1.0, 1.0);
        assert_eq!(bounds(Estimate::of_counts(&matches)), [0.0, 0.361]);
    }

    #[test]
    fn intervals_hold_the_truth_95_times_in_100() {
        let covered = share(|random| {
            let pairs: Vec<_> = (0..10).map(|_| pair(0.5, random)).collect();
            let [low, high] = bounds(Estimate::of_goals(&pairs));
            (low..=high).contains(&0.5)
        });
        assert!((0.94..0.96).contains(&covered), "{covered}");
    }

    #[test]
    fn the_sequential_test_errs_at_most_once_in_twenty() {
        for (gain, right) in [(0.0, Verdict::NotBetter), (0.5, Verdict::Better)] {
            let wrong = share(|random| {
                let gains = std::iter::repeat_with(|| pair(gain, random).iter().sum::<f64>() / 2.0);
                Sequential::run(0.5, gains).verdict != right
            });
            assert!(wrong <= ERROR_RATE, "{wrong} at a gain of {gain}");
        }
    }
}
