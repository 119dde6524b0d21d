//! The network and its file.

use multiversion::multiversion;
use serde::Deserialize;

use crate::maths::larger;
use crate::network::{Layers, Tensors};
use crate::settings::{self, Settings, Version, parse_toml};
use crate::skills::maths::logistic;
use crate::skills::planning::prospect::Prospect;

use super::WEIGHTS_KEY;
use super::features::{FIRST_INPUTS, Features, INPUTS, log_odds};

/// The most hidden layers, and the most units in one. A decision may rate thousands of plays.
const DEEPEST: usize = 3;
pub(super) const WIDEST: usize = 128;
/// The hidden layers of version 1.
const FIRST_SHAPE: [usize; 2] = [48, 16];
/// Corrections to the chance, the gain and the cost.
const OUTPUTS: usize = 3;
const FORMAT: &str = "elftal-value";
/// Version 1 was a TOML file.
const VERSION: u32 = 2;
/// Keeps every sum finite.
const LARGEST_NUMBER: f32 = 1000.0;
/// In goals: so much is at stake even in a play that seems worth nothing.
const LEAST_STAKE: f32 = 0.05;

/// Rectified layers and a linear one. Its file gives its shape.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// From the features to the corrections.
    pub layers: Layers,
}

/// What each layer gives for one play.
pub(super) struct Activity {
    /// Rectified.
    pub hidden: [[f32; WIDEST]; DEEPEST],
    /// The corrections: to the log-odds of the chance, and to the gain and the cost in [`Network::stake`]s.
    pub last: [f32; OUTPUTS],
}

impl Activity {
    /// The hand-made prospect with these corrections.
    pub(super) fn correct(&self, by_hand: Prospect) -> Prospect {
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
struct Version1 {
    #[serde(rename = "version")]
    _version: Version,
    numbers: String,
}

impl Network {
    /// With all numbers zero, it corrects nothing.
    pub fn zero(inputs: usize, hidden: &[usize]) -> Result<Self, String> {
        let fits = (1..=INPUTS).contains(&inputs)
            && (1..=DEEPEST).contains(&hidden.len())
            && hidden.iter().all(|width| (1..=WIDEST).contains(width));
        let layers = fits.then(|| Layers::zero(&[&[inputs], hidden, &[OUTPUTS]].concat()));
        layers.map(|layers| Self { layers }).ok_or_else(|| {
            format!("a network takes 1 to {INPUTS} inputs, and has 1 to {DEEPEST} hidden layers of 1 to {WIDEST} units")
        })
    }

    /// The network that these settings play with.
    pub fn named_in(settings: &Settings) -> Result<Self, settings::Error> {
        let name: String = settings.section(WEIGHTS_KEY)?;
        let mut network = match settings.binary_document(&name) {
            Ok(bytes) => Self::read(&bytes),
            Err(_) => Self::of_version_1(&parse_toml(&name, settings.document(&name)?)?),
        }
        .map_err(|why| settings::Error::new(&name, why))?;
        if !(network.layers.numbers_mut()).all(|number| number.abs() <= LARGEST_NUMBER) {
            let why = format!("its numbers must be from -{LARGEST_NUMBER} to {LARGEST_NUMBER}");
            return Err(settings::Error::new(&name, why));
        }
        Ok(network)
    }

    /// Whether a safetensors file says that it is such a network.
    pub fn is_in(bytes: &[u8]) -> bool {
        Tensors::parse(bytes).is_ok_and(|tensors| tensors.metadata("format") == Ok(FORMAT))
    }

    fn read(bytes: &[u8]) -> Result<Self, String> {
        let tensors = Tensors::parse(bytes)?;
        if !Self::is_in(bytes) {
            return Err(
                "this is not a network that values plays; `elftal train` writes one".into(),
            );
        }
        tensors.check_version(VERSION..=VERSION)?;
        let inputs = tensors.columns("layers.0.weight").unwrap_or(INPUTS);
        let layers = Layers::read(tensors, inputs)?;
        let mut hidden = Vec::from_iter(layers.widths());
        if hidden.pop() != Some(OUTPUTS) {
            return Err(format!("its last layer needs {OUTPUTS} units"));
        }
        Self::zero(inputs, &hidden).map(|_| Self { layers })
    }

    fn of_version_1(file: &Version1) -> Result<Self, String> {
        let mut network = Self::zero(FIRST_INPUTS, &FIRST_SHAPE)?;
        let words = file.numbers.split_whitespace();
        let (found, needed) = (words.clone().count(), network.layers.numbers_mut().count());
        if found != needed {
            return Err(format!(
                "`numbers` holds {found} numbers, and needs {needed}"
            ));
        }
        for (slot, word) in network.layers.numbers_mut().zip(words) {
            *slot = (word.parse()).map_err(|_| format!("`numbers` holds {word:?}"))?;
        }
        Ok(network)
    }

    /// The content of its file.
    pub fn bytes(&self) -> Vec<u8> {
        let metadata = [
            ("format", FORMAT.to_owned()),
            ("version", VERSION.to_string()),
        ];
        (self.layers).bytes(metadata.map(|(key, value)| (key.into(), value)).into())
    }

    /// The unit of a correction to `worth`. Small differences matter in midfield, and large ones before a goal.
    pub(super) fn stake(worth: f32) -> f32 {
        LEAST_STAKE + worth.abs()
    }

    /// What each layer gives for these features.
    pub(super) fn activity(&self, features: &Features) -> Activity {
        activity(self, &features.inputs)
    }

    /// How the play is expected to end.
    pub fn prospect(&self, features: &Features) -> Prospect {
        self.activity(features).correct(features.by_hand)
    }
}

#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn activity(network: &Network, inputs: &[f32; INPUTS]) -> Activity {
    let mut activity = Activity {
        hidden: [[0.0; WIDEST]; DEEPEST],
        last: [0.0; OUTPUTS],
    };
    let mut signals = &inputs[..];
    if let Some((last, hidden)) = network.layers.0.split_last() {
        for (layer, sums) in hidden.iter().zip(&mut activity.hidden) {
            layer.write_outputs(signals, sums);
            let sums = &mut sums[..layer.biases.len()];
            sums.iter_mut().for_each(|sum| *sum = larger(*sum, 0.0));
            signals = sums;
        }
        last.write_outputs(signals, &mut activity.last);
    }
    activity
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stored(name: &str, content: &[u8]) -> Result<Network, settings::Error> {
        let folder = tempfile::tempdir().unwrap();
        let (path, mut settings) = (folder.path().join(name), Settings::default());
        std::fs::write(&path, content).unwrap();
        settings.set(WEIGHTS_KEY, path.to_str().unwrap())?;
        Network::named_in(&settings)
    }

    #[test]
    fn a_network_of_version_1_comes_back_from_a_file_of_today() {
        let numbers = (0..3955).map(|index| format!("{} ", index % 41 - 20));
        let text = format!("version = 1\nnumbers = '{}'", String::from_iter(numbers));
        let network = stored("old.toml", text.as_bytes()).unwrap();
        assert_eq!(network.layers.0[0].weights[..2], [-20.0, -19.0]);
        assert_eq!(
            stored("new.safetensors", &network.bytes()).unwrap(),
            network
        );
    }

    #[test]
    fn a_network_of_any_shape_sums_as_the_plain_way_does() {
        let mut network = Network::zero(70, &[101, 33, 7]).unwrap();
        let numbers = network.layers.numbers_mut().zip(0_u16..);
        numbers.for_each(|(number, index)| *number = f32::from(index % 23) / 50.0 - 0.2);
        assert_eq!(stored("a.safetensors", &network.bytes()).unwrap(), network);
        let inputs: [f32; INPUTS] = std::array::from_fn(|index| index as f32 / 40.0 - 1.0);
        let plain = network
            .layers
            .0
            .iter()
            .fold(inputs[..70].to_vec(), |signals, layer| {
                let is_first = signals.len() == 70;
                let output = |unit: usize| {
                    let weights = layer.weights.iter().skip(unit).step_by(layer.biases.len());
                    let signals = signals
                        .iter()
                        .map(|&it| if is_first { it } else { it.max(0.0) });
                    (weights.zip(signals))
                        .fold(layer.biases[unit], |sum, (weight, it)| sum + weight * it)
                };
                (0..layer.biases.len()).map(output).collect()
            });
        assert_eq!(activity(&network, &inputs).last[..], plain);
        assert!(Network::zero(INPUTS + 1, &[8]).is_err() && Network::zero(8, &[129]).is_err());
    }

    #[test]
    fn a_damaged_file_is_refused_with_the_cause() {
        let refusal = |name, content: &[u8]| stored(name, content).unwrap_err().to_string();
        assert!(refusal("a.toml", b"version = 1\nnumbers = '1'").contains("and needs"));
        let mut network = Network::zero(INPUTS, &[8, 4]).unwrap();
        network.layers.0[0].biases[0] = 1e9;
        assert!(refusal("a.safetensors", &network.bytes()).contains("from -1000 to 1000"));
        network.layers.0.pop();
        assert!(refusal("a.safetensors", &network.bytes()).contains("needs 3 units"));
    }
}
