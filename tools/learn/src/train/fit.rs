//! Fitting the network to matches.

use anyhow::{Result, ensure};
use elftal_common::network::Layer;
use elftal_common::settings::Settings;
use elftal_common::skills::learned::Network;
use elftal_matches::interrupt;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use super::descent::Descent;
use super::returns::Course;
use super::tuning::Tuning;

/// The network of `settings`, given the shape that `[training]` asks for and trained further on `courses`.
pub(super) fn fit(settings: &Settings, courses: &[Course], seed: u32) -> Result<Network> {
    let (tuning, mut random) = (Tuning::new(settings)?, Pcg32::seed_from_u64(seed.into()));
    let mut network = reshaped(&Network::named_in(settings)?, tuning.blank()?, &mut random);
    let (mut descent, mut lessons) = (Descent::new(&network), Vec::new());
    for epoch in 0..tuning.epochs {
        interrupt::check()?;
        // Each epoch's targets rest on the network of the one before.
        lessons.clear();
        for course in courses {
            course.lessons(&network, &tuning, &mut lessons);
        }
        ensure!(
            !lessons.is_empty(),
            "nobody played the ball in these matches"
        );
        lessons.shuffle(&mut random);
        let batches = lessons.chunks(tuning.batch);
        let count = batches.len() as f32;
        for (index, batch) in batches.enumerate() {
            let done = (epoch as f32 + index as f32 / count) / tuning.epochs as f32;
            descent.step(
                &mut network,
                batch,
                tuning.rate * (1.0 - done),
                tuning.decay,
            );
        }
    }
    Ok(network)
}

/// `blank` with random hidden units. If `old` fits into it, it starts out judging as `old` does, and
/// otherwise as the hand-made values do.
fn reshaped(old: &Network, mut blank: Network, random: &mut Pcg32) -> Network {
    let (olds, layers) = (&old.layers.0, &mut blank.layers.0);
    let hidden = layers.len() - 1;
    (layers[..hidden].iter_mut()).for_each(|layer| scatter(layer, random));
    let holds = |(new, old): (&Layer, &Layer)| new.biases.len() >= old.biases.len();
    let is_blank = olds
        .iter()
        .all(|layer| layer.weights.iter().all(|&it| it == 0.0));
    if !is_blank && layers.len() == olds.len() && layers.iter().zip(olds).all(holds) {
        for (new, old) in layers.iter_mut().zip(olds) {
            let width = old.biases.len();
            let mut old_rows = old.weights.chunks(width);
            for row in new.weights.chunks_mut(new.biases.len()) {
                row[..width].fill(0.0);
                old_rows
                    .next()
                    .iter()
                    .for_each(|old| row[..width].copy_from_slice(old));
            }
            new.biases[..width].copy_from_slice(&old.biases);
        }
    }
    blank
}

/// Random weights that keep the size of the signal (He et al.).
fn scatter(layer: &mut Layer, random: &mut Pcg32) {
    let limit = (6.0 / layer.inputs() as f32).sqrt();
    for weight in &mut layer.weights {
        *weight = random.random_range(-limit..limit);
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::protocol::GameTime;
    use elftal_common::skills::learned::{Features, INPUTS, Prospect};

    use super::super::record::{Event, Record};
    use super::*;

    fn play(input: f32) -> Features {
        let by_hand = Prospect {
            chance: 0.5,
            gain: 0.3,
            cost: 0.3,
        };
        Features {
            by_hand,
            inputs: [input; INPUTS],
        }
    }

    #[test]
    fn a_wider_network_starts_out_judging_as_the_old_one() {
        let old = Network::named_in(&Settings::default()).unwrap();
        let blank = Network::zero(INPUTS, &[128, 100]).unwrap();
        let wider = reshaped(&old, blank, &mut Pcg32::seed_from_u64(1));
        assert_eq!(wider.prospect(&play(0.3)), old.prospect(&play(0.3)));
        assert_ne!(wider.prospect(&play(0.3)), play(0.3).by_hand);
    }

    #[test]
    fn it_learns_which_of_two_alike_plays_scores_and_which_concedes() {
        let event = |cycle, left, play| Event {
            time: GameTime { cycle, stopped: 0 },
            left,
            play,
        };
        let events = (0..400).flat_map(|index| {
            let scores = index % 2 == 0;
            let play = play(if scores { 0.5 } else { -0.5 });
            [
                event(2 * index, true, Some(play)),
                event(2 * index + 1, scores, None),
            ]
        });
        let record = Record {
            goals: [200; 2],
            learners: [true; 2],
            events: events.collect(),
        };
        let mut settings = Settings::default();
        settings.set("training.batch", 4).unwrap();
        let network = fit(&settings, &[Course::of(record)], 1).unwrap();
        let [good, bad] = [0.5, -0.5].map(|input| network.prospect(&play(input)).expected());
        assert!(good > 0.9 && bad < -0.9, "{good} {bad}");
    }
}
