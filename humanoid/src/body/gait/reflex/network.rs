//! A reflex's network, and its file. That is JSON, since settings travel as text, also in a recording.

use std::sync::Arc;

use elftal_common::network::{Layer, Layers};
use elftal_common::settings::{Error, Version};
use serde::Deserialize;
use serde_json::json;

use super::{INPUTS, OUTPUTS};

/// Far above any weight that learning gives, and too small for a sum to overflow.
const LARGEST: f32 = 1e4;

/// Turns what the body feels into corrections of a step.
#[derive(Clone, Debug)]
pub struct Reflex(Arc<Layers>);

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: Version,
    layers: Vec<FileLayer>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileLayer {
    weights: Vec<f32>,
    biases: Vec<f32>,
}

impl Reflex {
    /// The layers must lead from [`INPUTS`] numbers to [`OUTPUTS`].
    pub fn new(layers: Layers) -> Result<Self, String> {
        let mut width = INPUTS;
        for (number, Layer { weights, biases }) in (1..).zip(&layers.0) {
            if biases.is_empty() || weights.len() != width * biases.len() {
                return Err(format!(
                    "layer {number} needs {width} weights for each of its biases"
                ));
            }
            if !weights.iter().chain(biases).all(|it| it.abs() <= LARGEST) {
                return Err(format!("layer {number} has a number beyond {LARGEST}"));
            }
            width = biases.len();
        }
        match width == OUTPUTS {
            true => Ok(Self(Arc::new(layers))),
            false => Err(format!("the last layer needs {OUTPUTS} biases")),
        }
    }

    /// Reads a file's text.
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let file: File =
            serde_json::from_str(text).map_err(|why| Error::new(name, why.to_string()))?;
        let layer = |FileLayer { weights, biases }| Layer { weights, biases };
        Self::new(Layers(file.layers.into_iter().map(layer).collect()))
            .map_err(|why| Error::new(name, why))
    }

    /// The text of its file, with four decimals.
    pub fn text(&self) -> String {
        let short = |numbers: &[f32]| {
            Vec::from_iter(
                numbers
                    .iter()
                    .map(|&it| (f64::from(it) * 1e4).round() / 1e4),
            )
        };
        let layer = |layer: &Layer| json!({"weights": short(&layer.weights), "biases": short(&layer.biases)});
        let layers = Vec::from_iter(self.layers().0.iter().map(layer));
        format!("{}\n", json!({"version": 1, "layers": layers}))
    }

    /// Its weights.
    pub fn layers(&self) -> &Layers {
        &self.0
    }

    /// What stands between two layers. It is like `tanh`, but quicker, and the same on every machine.
    #[inline]
    pub fn squash(sum: f32) -> f32 {
        sum / (1.0 + sum * sum).sqrt()
    }

    pub(super) fn outputs(&self, inputs: &[f32; INPUTS]) -> [f32; OUTPUTS] {
        let outputs = self.0.run(inputs.to_vec(), Self::squash);
        std::array::from_fn(|index| outputs[index])
    }
}
