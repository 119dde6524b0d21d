//! A policy as it is stored: a network in safetensors, with its interface in the metadata.

use std::path::Path;

use crate::maths;
use crate::network::{Layers, Tensors};
use crate::settings;

use super::commands::highest;
use super::interface::{Action, Interface};
use super::scaling::Scaling;

const FORMAT: &str = "elftal-policy";
const VERSION: u32 = 1;

type Activation = fn(f32) -> f32;

/// A trained feed-forward policy.
#[derive(Clone)]
pub struct Policy {
    interface: Interface,
    scaling: Option<Scaling>,
    layers: Layers,
    activation: Activation,
    /// What brings a raw command's numbers into their range.
    output: Activation,
    /// Whether it takes the best skill that is on, rather than waiting when its best is not.
    skips_masked: bool,
}

impl Policy {
    /// Reads and checks a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, settings::Error> {
        let name = path.as_ref().display().to_string();
        Self::parse(&name, &settings::read_bytes(path)?)
    }

    /// Checks the content of a file; `name` is for errors.
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, settings::Error> {
        Self::read(bytes).map_err(|why| settings::Error::new(name, why))
    }

    fn read(bytes: &[u8]) -> Result<Self, String> {
        let mut tensors = Tensors::parse(bytes)?;
        if tensors.metadata("format") != Ok(FORMAT) {
            return Err(
                "this is not an Elftal policy; `elftal.save_policy` in Python writes one"
                    .to_owned(),
            );
        }
        tensors.check_version(1..=VERSION)?;
        let interface = serde_json::from_str(tensors.metadata("interface")?)
            .map_err(|why| why.to_string())
            .and_then(Interface::checked)
            .map_err(|why| format!("its `interface` is wrong: {why}"))?;
        let tanh: (&str, Activation) = ("tanh", tanh);
        let activation = one_of(&tensors, "activation", [tanh, ("relu", |x| x.max(0.0))])?;
        let output = one_of(&tensors, "output", [tanh, ("clip", |x| x.clamp(-1.0, 1.0))])?;
        let skips_masked = one_of(&tensors, "masked", [("skip", true), ("wait", false)])?;
        let (inputs, actions) = (
            interface.observation_names().len(),
            interface.action_names().len(),
        );
        let scaling = Scaling::read(&mut tensors, inputs)?;
        let layers = Layers::read(tensors, inputs)?;
        let width = layers.widths().last().unwrap_or_default();
        if width != actions {
            return Err(format!(
                "the last layer has {width} outputs, and the actions need {actions}"
            ));
        }
        Ok(Self {
            interface,
            scaling,
            layers,
            activation,
            output,
            skips_masked,
        })
    }

    /// What it sees and may do.
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// Its best action for a [`Pilot`](super::Pilot)'s observation and mask. Nothing is drawn at random.
    pub fn choose(&self, observation: &[f32], mask: &[bool]) -> Action {
        let mut inputs = observation.to_vec();
        self.scaling.iter().for_each(|it| it.apply(&mut inputs));
        let mut outputs = self.layers.run(inputs, self.activation);
        // Finite weights can still overflow.
        outputs
            .iter_mut()
            .filter(|it| it.is_nan())
            .for_each(|it| *it = 0.0);
        if !self.interface.has_skills() {
            return Action::Command(std::array::from_fn(|place| (self.output)(outputs[place])));
        }
        let counts = |place: usize| !self.skips_masked || mask.get(place) != Some(&false);
        Action::Skill(highest(
            outputs
                .into_iter()
                .enumerate()
                .filter(|&(place, _)| counts(place)),
        ))
    }
}

/// With the same bits on every processor, which the C library does not promise.
fn tanh(x: f32) -> f32 {
    // Beyond 10 the result is 1 to the last place.
    1.0 - 2.0 / (maths::exp(2.0 * x.clamp(-10.0, 10.0)) + 1.0)
}

fn one_of<T>(tensors: &Tensors, key: &str, choices: [(&str, T); 2]) -> Result<T, String> {
    let (written, [first, second]) = (tensors.metadata(key)?, [choices[0].0, choices[1].0]);
    let found = choices.into_iter().find(|(name, _)| *name == written);
    found.map(|(_, value)| value).ok_or_else(|| {
        format!(
            "its `{key}` is `{}`, and must be `{first}` or `{second}`",
            written.escape_debug()
        )
    })
}
