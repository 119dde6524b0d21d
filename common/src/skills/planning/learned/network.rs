//! The network and its file.

use std::fmt::Write;

use multiversion::multiversion;
use serde::Deserialize;

use crate::maths::larger;
use crate::settings::{self, Settings, Version, parse_toml};
use crate::skills::maths::logistic;
use crate::skills::planning::prospect::Prospect;

use super::WEIGHTS_KEY;
use super::features::{Features, INPUTS, log_odds};

const FIRST: usize = 48;
const SECOND: usize = 16;
/// Corrections to the chance, the gain and the cost.
const OUTPUTS: usize = 3;
/// In goals: so much is at stake even in a play that seems worth nothing.
const LEAST_STAKE: f32 = 0.05;

/// A fully connected layer.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer<const IN: usize, const OUT: usize> {
    /// A row for each input, so that each output sums in the same order at any width of vector.
    pub weights: [[f32; OUT]; IN],
    /// One for each output.
    pub biases: [f32; OUT],
}

impl<const IN: usize, const OUT: usize> Layer<IN, OUT> {
    const ZERO: Self = Self {
        weights: [[0.0; OUT]; IN],
        biases: [0.0; OUT],
    };

    #[inline(always)]
    fn apply(&self, inputs: &[f32; IN]) -> [f32; OUT] {
        let mut sums = self.biases;
        for (row, input) in self.weights.iter().zip(inputs) {
            for (sum, weight) in sums.iter_mut().zip(row) {
                *sum += weight * input;
            }
        }
        sums
    }

    fn rows(&self) -> impl Iterator<Item = &[f32]> {
        let rows = self.weights.iter().chain([&self.biases]);
        rows.map(|row| row.as_slice())
    }

    fn numbers_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        let weights = self.weights.as_flattened_mut();
        weights.iter_mut().chain(&mut self.biases)
    }
}

/// Two rectified layers and a linear one. With all numbers zero it corrects nothing.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// From the inputs.
    pub first: Layer<INPUTS, FIRST>,
    /// Between the two.
    pub second: Layer<FIRST, SECOND>,
    /// To the corrections.
    pub last: Layer<SECOND, OUTPUTS>,
}

/// What each layer gives for one play.
pub struct Activity {
    /// Rectified.
    pub first: [f32; FIRST],
    /// Rectified.
    pub second: [f32; SECOND],
    /// The corrections: to the log-odds of the chance, and to the gain and the cost in [`Network::stake`]s.
    pub last: [f32; OUTPUTS],
}

impl Activity {
    /// The hand-made prospect with these corrections.
    pub fn correct(&self, by_hand: Prospect) -> Prospect {
        let [odds, gain, cost] = self.last;
        Prospect {
            chance: logistic(log_odds(by_hand.chance) + odds),
            gain: by_hand.gain + gain * Network::stake(by_hand.gain),
            cost: by_hand.cost + cost * Network::stake(by_hand.cost),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Version,
    numbers: String,
}

impl Network {
    /// The one that corrects nothing.
    pub const ZERO: Self = Self {
        first: Layer::ZERO,
        second: Layer::ZERO,
        last: Layer::ZERO,
    };

    /// The network that these settings play with.
    pub fn named_in(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section(WEIGHTS_KEY)?;
        Self::parse(&name, settings.document(&name)?)
    }

    /// Reads the text of the file `name`.
    pub fn parse(name: &str, text: &str) -> Result<Self, settings::Error> {
        let file: File = parse_toml(name, text)?;
        let mut network = Self::ZERO;
        let found = file.numbers.split_whitespace().count();
        let needed = network.numbers_mut().count();
        if found != needed {
            let why = format!("`numbers` holds {found} numbers, and needs {needed}");
            return Err(settings::Error::new(name, why));
        }
        for (slot, word) in network.numbers_mut().zip(file.numbers.split_whitespace()) {
            // The limit keeps every sum finite.
            let number = word.parse().ok().filter(|it: &f32| it.abs() <= 1000.0);
            let why = || format!("`numbers` holds {word:?}, which is no number from -1000 to 1000");
            *slot = number.ok_or_else(|| settings::Error::new(name, why()))?;
        }
        Ok(network)
    }

    /// The text of its file.
    pub fn text(&self) -> String {
        let mut text = String::from("version = 1\nnumbers = '''\n");
        let rows = self.first.rows().chain(self.second.rows());
        for row in rows.chain(self.last.rows()) {
            let words: Vec<_> = row.iter().map(|number| format!("{number:.4}")).collect();
            let _ = writeln!(text, "{}", words.join(" "));
        }
        text + "'''\n"
    }

    /// Every weight and bias, in the order of the file.
    pub fn numbers_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        let hidden = self.first.numbers_mut().chain(self.second.numbers_mut());
        hidden.chain(self.last.numbers_mut())
    }

    /// The unit of a correction to `worth`. Small differences matter in midfield, and large ones before a goal.
    pub fn stake(worth: f32) -> f32 {
        LEAST_STAKE + worth.abs()
    }

    /// What each layer gives for these features.
    pub fn activity(&self, features: &Features) -> Activity {
        activity(self, &features.inputs)
    }

    /// How the play is expected to end.
    pub fn prospect(&self, features: &Features) -> Prospect {
        self.activity(features).correct(features.by_hand)
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn activity(network: &Network, inputs: &[f32; INPUTS]) -> Activity {
    let first = rectified(network.first.apply(inputs));
    let second = rectified(network.second.apply(&first));
    Activity {
        last: network.last.apply(&second),
        first,
        second,
    }
}

#[inline(always)]
fn rectified<const N: usize>(mut sums: [f32; N]) -> [f32; N] {
    for sum in &mut sums {
        *sum = larger(*sum, 0.0);
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_network_comes_back_from_its_text() {
        let mut network = Network::ZERO;
        for (index, number) in network.numbers_mut().enumerate() {
            *number = (index % 41) as f32 / 8.0 - 2.0;
        }
        assert_eq!(Network::parse("it.toml", &network.text()).unwrap(), network);
    }

    #[test]
    fn a_damaged_file_is_refused_with_the_cause() {
        let refusal = |from, to| {
            let text = Network::ZERO.text().replacen(from, to, 1);
            Network::parse("it.toml", &text).unwrap_err().to_string()
        };
        assert!(refusal("0.0000 ", "").contains("and needs"));
        assert!(refusal("0.0000", "NaN").contains("\"NaN\", which is no number"));
        assert!(refusal("version = 1", "version = 2").contains("has version 2"));
    }
}
