//! Proximal policy optimisation (Schulman and others, 2017), with a critic that sees the truth.

use std::thread;

use elftal_humanoid::body::reflex::{INPUTS, OUTPUTS};
use ndarray::Array2;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use serde::{Deserialize, Serialize};

use super::net::{Learned, Net};
use super::pupil::{CRITIC_INPUTS, Sample};

const CRITIC_WIDTHS: [usize; 4] = [CRITIC_INPUTS, 128, 64, 1];
const EPOCHS: usize = 4;
const BATCH: usize = 512;
/// A sample stops counting when its nudges have become this much more or less likely.
const CLIP: f32 = 0.2;
const FIRST_SPREAD: f32 = 0.5;
const LEAST_SPREAD: f32 = 0.12;
const CRITIC_RATE: f32 = 6e-4;
/// The cost of an output's square, which keeps the step near its plan where nothing is gained.
const OUTPUT_COST: f32 = 2e-4;

/// How a skill is learned.
pub(super) struct Course {
    pub actor_widths: [usize; 4],
    /// The worth of a reward that comes one cycle later.
    pub discount: f32,
    /// How far real rewards are trusted over the critic: the lambda of Schulman and others, 2016.
    pub trace: f32,
}

/// All that learning goes on from.
#[derive(Serialize, Deserialize)]
pub(super) struct Student {
    pub actor: Net,
    critic: Net,
    log_spreads: Learned,
    rate: f32,
}

/// A sample, with how much better than expected it turned out, and all the reward that followed it.
struct Lesson<'a> {
    sample: &'a Sample,
    advantage: f32,
    worth: f32,
}

impl Student {
    pub(super) fn new(actor: Net, random: &mut impl Rng) -> Self {
        Self {
            actor,
            critic: Net::random(&CRITIC_WIDTHS, random),
            log_spreads: Learned::new(vec![FIRST_SPREAD.ln(); OUTPUTS]),
            rate: 2e-4,
        }
    }

    pub(super) fn is_whole(&self) -> bool {
        self.actor.fits(INPUTS, OUTPUTS)
            && self.critic.fits(CRITIC_INPUTS, 1)
            && self.log_spreads.values.len() == OUTPUTS
    }

    /// The standard deviation of the nudges to each output.
    pub(super) fn spreads(&self) -> [f32; OUTPUTS] {
        std::array::from_fn(|index| self.log_spreads.values[index].exp())
    }

    /// Learns from a round's trials. The reflex changes by about `stride`, as a Kullback-Leibler divergence.
    pub(super) fn study(
        &mut self,
        trials: &[Vec<Sample>],
        course: &Course,
        stride: f32,
        seed: u64,
    ) {
        let mut lessons =
            Vec::from_iter(trials.iter().flat_map(|trial| self.lessons(trial, course)));
        let count = lessons.len() as f32;
        let mean = lessons.iter().map(|it| it.advantage).sum::<f32>() / count;
        let variance = lessons
            .iter()
            .map(|it| (it.advantage - mean).powi(2))
            .sum::<f32>()
            / count;
        for lesson in &mut lessons {
            lesson.advantage = (lesson.advantage - mean) / (variance.sqrt() + 1e-6);
        }
        let (random, mut order) = (&mut Pcg32::seed_from_u64(seed), Vec::new());
        for _ in 0..EPOCHS {
            let first = order.len();
            order.extend(&lessons);
            order[first..].shuffle(random);
        }
        let (old_spreads, mut divergence) = (self.spreads(), 0.0);
        let Self {
            actor,
            critic,
            log_spreads,
            rate,
        } = self;
        thread::scope(|scope| {
            scope.spawn(|| {
                order
                    .chunks_exact(BATCH)
                    .for_each(|batch| fit_critic(critic, batch))
            });
            for batch in order.chunks_exact(BATCH) {
                divergence = improve_actor(actor, log_spreads, old_spreads, batch, *rate);
            }
        });
        *rate =
            (*rate * (stride / divergence.max(1e-6)).powf(0.3).clamp(0.7, 1.2)).clamp(1e-5, 2e-3);
    }

    fn lessons<'a>(&self, trial: &'a [Sample], course: &Course) -> Vec<Lesson<'a>> {
        let (_, values) = self.critic.run(rows(trial.iter(), CRITIC_INPUTS));
        let (mut lessons, mut next) = (Vec::new(), None);
        for (sample, &value) in trial.iter().zip(values.column(0)).rev() {
            let (next_value, next_advantage) = match (sample.is_last, next) {
                (true, _) => (0.0, 0.0),
                (false, Some(next)) => next,
                // The trial was cut off here, so the critic must say what would have followed.
                (false, None) => {
                    next = Some((value, 0.0));
                    continue;
                }
            };
            let advantage = sample.reward
                + course.discount * (next_value + course.trace * next_advantage)
                - value;
            next = Some((value, advantage));
            lessons.push(Lesson {
                sample,
                advantage,
                worth: value + advantage,
            });
        }
        lessons
    }
}

fn rows<'a>(samples: impl ExactSizeIterator<Item = &'a Sample>, width: usize) -> Array2<f32> {
    let (count, mut numbers) = (samples.len(), Vec::with_capacity(samples.len() * width));
    samples.for_each(|sample| numbers.extend_from_slice(&sample.inputs[..width]));
    Array2::from_shape_vec((count, width), numbers).expect("each sample fills a row")
}

fn fit_critic(critic: &mut Net, batch: &[&Lesson]) {
    let (signals, mut slopes) = critic.run(rows(batch.iter().map(|it| it.sample), CRITIC_INPUTS));
    for (value, lesson) in slopes.iter_mut().zip(batch) {
        *value = (*value - lesson.worth) / BATCH as f32;
    }
    critic.descend(&signals, slopes, CRITIC_RATE);
}

/// Gives how far the actor had already moved from the one that made the samples.
fn improve_actor(
    actor: &mut Net,
    log_spreads: &mut Learned,
    old_spreads: [f32; OUTPUTS],
    batch: &[&Lesson],
    rate: f32,
) -> f32 {
    let (signals, mut slopes) = actor.run(rows(batch.iter().map(|it| it.sample), INPUTS));
    let spreads: [f32; OUTPUTS] = std::array::from_fn(|index| log_spreads.values[index].exp());
    let narrowing: f32 = (0..OUTPUTS)
        .map(|index| (old_spreads[index] / spreads[index]).ln())
        .sum();
    let (mut spread_slopes, mut divergence) = ([0.0; OUTPUTS], 0.0);
    for (
        mut outputs,
        Lesson {
            sample, advantage, ..
        },
    ) in slopes.rows_mut().into_iter().zip(batch)
    {
        let (mut offsets, mut log_ratio) = ([0.0; OUTPUTS], narrowing);
        for index in 0..OUTPUTS {
            let moved = outputs[index] - sample.outputs[index];
            offsets[index] = (sample.nudges[index] - moved) / spreads[index];
            log_ratio += ((sample.nudges[index] / old_spreads[index]).powi(2)
                - offsets[index].powi(2))
                / 2.0;
            divergence += (moved / spreads[index]).powi(2) / 2.0;
        }
        let ratio = log_ratio.min(1.5).exp();
        let has_moved_enough = (ratio - 1.0) * advantage.signum() > CLIP;
        let pull = if has_moved_enough {
            0.0
        } else {
            ratio * advantage
        };
        for index in 0..OUTPUTS {
            outputs[index] = (2.0 * OUTPUT_COST * outputs[index]
                - pull * offsets[index] / spreads[index])
                / BATCH as f32;
            spread_slopes[index] -= pull * (offsets[index].powi(2) - 1.0) / BATCH as f32;
        }
    }
    actor.descend(&signals, slopes, rate);
    log_spreads.descend(spread_slopes.into_iter(), rate);
    for value in &mut log_spreads.values {
        *value = value.max(LEAST_SPREAD.ln());
    }
    divergence / BATCH as f32
}

#[cfg(test)]
mod tests {
    use elftal_humanoid::body::reflex::Reflex;
    use rand_distr::StandardNormal;

    use super::*;

    #[test]
    fn an_output_learns_to_follow_the_input_that_it_is_rewarded_for() {
        let course = Course {
            actor_widths: [INPUTS, 8, 8, OUTPUTS],
            discount: 0.9,
            trace: 0.9,
        };
        let random = &mut Pcg32::seed_from_u64(1);
        let mut student = Student::new(Net::random(&course.actor_widths, random), random);
        let outputs = |student: &Student, input: f32| {
            student
                .actor
                .layers()
                .run(vec![input; INPUTS], Reflex::squash)
        };
        for round in 0..30 {
            let sample = |input: f32| {
                let outputs: [f32; OUTPUTS] = outputs(&student, input).try_into().unwrap();
                let nudges = student
                    .spreads()
                    .map(|it| it * random.sample::<f32, _>(StandardNormal));
                let reward = -(outputs[3] + nudges[3] - input).powi(2);
                Sample {
                    inputs: [input; CRITIC_INPUTS],
                    outputs,
                    nudges,
                    reward,
                    is_last: true,
                }
            };
            let trial = [-0.5, 0.5]
                .into_iter()
                .cycle()
                .take(1024)
                .map(sample)
                .collect();
            student.study(&[trial], &course, 0.02, round);
        }
        for input in [-0.5, 0.5] {
            assert!((outputs(&student, input)[3] - input).abs() < 0.15);
        }
    }
}
