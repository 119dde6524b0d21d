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
use super::record::Record;
use super::returns::Course;
use super::tuning::Tuning;

/// The network of `settings`, trained further on `records` as `[training]` says.
pub fn fit(
    settings: &Settings,
    records: impl Iterator<Item = Result<Record>>,
    seed: u32,
) -> Result<Network> {
    let (tuning, mut network) = (Tuning::new(settings)?, Network::named_in(settings)?);
    let courses = records.map(|record| Ok(Course::of(&record?)));
    let courses = courses.collect::<Result<Vec<_>>>()?;
    let mut random = Pcg32::seed_from_u64(seed.into());
    if network == Network::default() {
        // The last layer stays zero, so that training starts from the hand-made values.
        scatter(&mut network.layers.0[0], &mut random);
        scatter(&mut network.layers.0[1], &mut random);
    }
    let (mut descent, mut lessons) = (Descent::default(), Vec::new());
    for epoch in 0..tuning.epochs {
        interrupt::check()?;
        // Each epoch's targets rest on the network of the one before.
        lessons.clear();
        for course in &courses {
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

/// Random weights that keep the size of the signal (He et al.).
fn scatter(layer: &mut Layer, random: &mut Pcg32) {
    let limit = (6.0 / (layer.weights.len() / layer.biases.len()) as f32).sqrt();
    for weight in &mut layer.weights {
        *weight = random.random_range(-limit..limit);
    }
}

#[cfg(test)]
mod tests {
    use elftal_common::protocol::GameTime;
    use elftal_common::skills::learned::{Features, INPUTS, Prospect};

    use super::super::record::{Event, StoredFeatures};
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
    fn it_learns_which_of_two_alike_plays_scores_and_which_concedes() {
        let event = |cycle, left, play| Event {
            time: GameTime { cycle, stopped: 0 },
            left,
            play,
        };
        let events = (0..400).flat_map(|index| {
            let scores = index % 2 == 0;
            let play = StoredFeatures::of(play(if scores { 0.5 } else { -0.5 }));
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
        let network = fit(&settings, [Ok(record)].into_iter(), 1).unwrap();
        let [good, bad] = [0.5, -0.5].map(|input| network.prospect(&play(input)).expected());
        assert!(good > 0.9 && bad < -0.9, "{good} {bad}");
    }
}
