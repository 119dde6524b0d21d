//! A policy as it is stored: a network in safetensors, with its interface in the metadata.

use std::path::Path;

use crate::settings::{self, check_version};

use super::commands::highest;
use super::interface::{Action, Interface};
use super::network::{self, Activation, Network};
use super::safetensors::Tensors;

const FORMAT: &str = "elftal-policy";
const VERSION: u32 = 1;

/// A trained feed-forward policy.
pub struct Policy {
    interface: Interface,
    network: Network,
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
        let tensors = Tensors::parse(bytes)?;
        if tensors.metadata("format") != Some(FORMAT) {
            return Err(
                "this is not an Elftal policy; `elftal.save_policy` in Python writes one"
                    .to_owned(),
            );
        }
        let version = metadata(&tensors, "version")?.parse();
        check_version(
            version.map_err(|_| "its `version` is not a number")?,
            1..=VERSION,
        )?;
        let interface = serde_json::from_str(metadata(&tensors, "interface")?)
            .map_err(|why| why.to_string())
            .and_then(Interface::checked)
            .map_err(|why| format!("its `interface` is wrong: {why}"))?;
        let tanh: (&str, Activation) = ("tanh", network::tanh);
        let activation = one_of(&tensors, "activation", [tanh, ("relu", |x| x.max(0.0))])?;
        let [inputs, outputs] = [interface.observation_names(), interface.action_names()];
        Ok(Self {
            output: one_of(&tensors, "output", [tanh, ("clip", |x| x.clamp(-1.0, 1.0))])?,
            skips_masked: one_of(&tensors, "masked", [("skip", true), ("wait", false)])?,
            network: Network::read(tensors, activation, inputs.len(), outputs.len())?,
            interface,
        })
    }

    /// What it sees and may do.
    pub fn interface(&self) -> &Interface {
        &self.interface
    }

    /// Its best action for a [`Pilot`](super::Pilot)'s observation and mask. Nothing is drawn at random.
    pub fn choose(&self, observation: &[f32], mask: &[bool]) -> Action {
        let mut outputs = self.network.run(observation);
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

fn metadata<'a>(tensors: &'a Tensors, key: &str) -> Result<&'a str, String> {
    (tensors.metadata(key)).ok_or_else(|| format!("its metadata has no `{key}`"))
}

fn one_of<T>(tensors: &Tensors, key: &str, choices: [(&str, T); 2]) -> Result<T, String> {
    let (written, [first, second]) = (metadata(tensors, key)?, [choices[0].0, choices[1].0]);
    let found = choices.into_iter().find(|(name, _)| *name == written);
    found.map(|(_, value)| value).ok_or_else(|| {
        format!(
            "its `{key}` is `{}`, and must be `{first}` or `{second}`",
            written.escape_debug()
        )
    })
}
