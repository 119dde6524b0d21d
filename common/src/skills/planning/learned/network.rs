//! The network and its file.

use multiversion::multiversion;
use serde::Deserialize;

use crate::maths::larger;
use crate::network::{Layers, Tensors};
use crate::settings::{self, Settings, Version, parse_toml};
use crate::skills::maths::logistic;
use crate::skills::planning::prospect::Prospect;

use super::WEIGHTS_KEY;
use super::features::{Features, INPUTS, log_odds};

const FIRST: usize = 48;
const SECOND: usize = 16;
/// Corrections to the chance, the gain and the cost.
const OUTPUTS: usize = 3;
const FORMAT: &str = "elftal-value";
/// Version 1 was a TOML file.
const VERSION: u32 = 2;
/// Keeps every sum finite.
const LARGEST_NUMBER: f32 = 1000.0;
/// In goals: so much is at stake even in a play that seems worth nothing.
const LEAST_STAKE: f32 = 0.05;

/// Two rectified layers and a linear one.
#[derive(Clone, Debug, PartialEq)]
pub struct Network {
    /// From the features to the corrections.
    pub layers: Layers,
}

/// What each layer gives for one play.
pub(super) struct Activity {
    /// Rectified.
    pub first: [f32; FIRST],
    /// Rectified.
    pub second: [f32; SECOND],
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

/// With all numbers zero, it corrects nothing.
impl Default for Network {
    fn default() -> Self {
        let layers = Layers::zero(&[INPUTS, FIRST, SECOND, OUTPUTS]);
        Self { layers }
    }
}

impl Network {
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
        let layers = Layers::read(tensors, INPUTS)?;
        match layers.widths().eq([FIRST, SECOND, OUTPUTS]) {
            true => Ok(Self { layers }),
            false => Err(format!(
                "it needs layers of {FIRST}, {SECOND} and {OUTPUTS} units"
            )),
        }
    }

    fn of_version_1(file: &Version1) -> Result<Self, String> {
        let (mut network, words) = (Self::default(), file.numbers.split_whitespace());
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
    let layers = &network.layers.0;
    let first = rectified(layers[0].outputs(inputs));
    let second = rectified(layers[1].outputs(&first));
    let last = layers[2].outputs(&second);
    Activity {
        first,
        second,
        last,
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
    fn a_damaged_file_is_refused_with_the_cause() {
        let refusal = |name, content: &[u8]| stored(name, content).unwrap_err().to_string();
        assert!(refusal("a.toml", b"version = 1\nnumbers = '1'").contains("and needs"));
        let mut network = Network::default();
        network.layers.0[0].biases[0] = 1e9;
        assert!(refusal("a.safetensors", &network.bytes()).contains("from -1000 to 1000"));
        network.layers.0.pop();
        assert!(refusal("a.safetensors", &network.bytes()).contains("needs layers of"));
    }
}
