//! A feed-forward network.

use crate::maths;

use super::safetensors::Tensors;

/// Sums are kept apart in so many lanes, which lets the compiler use vector instructions.
const LANES: usize = 8;

pub(super) type Activation = fn(f32) -> f32;

/// With the same bits on every processor, which the C library does not promise.
pub(super) fn tanh(x: f32) -> f32 {
    // Beyond 10 the result is 1 to the last place.
    1.0 - 2.0 / (maths::exp(2.0 * x.clamp(-10.0, 10.0)) + 1.0)
}

struct Layer {
    /// A row for each output.
    weights: Vec<f32>,
    biases: Vec<f32>,
}

/// What makes the inputs standard scores, as they were in training.
struct Scaling {
    means: Vec<f32>,
    deviations: Vec<f32>,
    limit: f32,
}

pub(super) struct Network {
    scaling: Option<Scaling>,
    layers: Vec<Layer>,
    activation: Activation,
}

fn list(tensors: &mut Tensors, name: &str, length: usize) -> Result<Vec<f32>, String> {
    let tensor = tensors.take(name)?;
    if tensor.shape != [length] {
        return Err(format!(
            "`{name}` has the shape {:?}, and needs [{length}]",
            tensor.shape
        ));
    }
    Ok(tensor.numbers)
}

impl Scaling {
    fn read(tensors: &mut Tensors, inputs: usize) -> Result<Self, String> {
        let scaling = Self {
            means: list(tensors, "input.mean", inputs)?,
            deviations: list(tensors, "input.std", inputs)?,
            limit: list(tensors, "input.clip", 1)?[0],
        };
        if scaling.limit <= 0.0 || scaling.deviations.iter().any(|&it| it <= 0.0) {
            return Err("`input.std` and `input.clip` must be above zero".to_owned());
        }
        Ok(scaling)
    }

    fn apply(&self, inputs: &mut [f32]) {
        for (input, (mean, deviation)) in inputs
            .iter_mut()
            .zip(self.means.iter().zip(&self.deviations))
        {
            *input = ((*input - mean) / deviation).clamp(-self.limit, self.limit);
        }
    }
}

impl Network {
    pub fn read(
        mut tensors: Tensors,
        activation: Activation,
        inputs: usize,
        outputs: usize,
    ) -> Result<Self, String> {
        let scaling = tensors
            .has("input.mean")
            .then(|| Scaling::read(&mut tensors, inputs));
        let (mut layers, mut width) = (Vec::new(), inputs);
        loop {
            let [weight, bias] =
                ["weight", "bias"].map(|part| format!("layers.{}.{part}", layers.len()));
            if !layers.is_empty() && !tensors.has(&weight) {
                break;
            }
            let weights = tensors.take(&weight)?;
            width = match weights.shape[..] {
                [rows, columns] if rows > 0 && columns == width => rows,
                ref shape => {
                    return Err(format!(
                        "`{weight}` has the shape {shape:?}, and needs [outputs, {width}]"
                    ));
                }
            };
            layers.push(Layer {
                weights: weights.numbers,
                biases: list(&mut tensors, &bias, width)?,
            });
        }
        let scaling = scaling.transpose()?;
        if let Some(name) = tensors.left_over() {
            return Err(format!(
                "the tensor `{}` is no part of a policy",
                name.escape_debug()
            ));
        }
        if width != outputs {
            return Err(format!(
                "the last layer has {width} outputs, and the actions need {outputs}"
            ));
        }
        Ok(Self {
            scaling,
            layers,
            activation,
        })
    }

    /// The last layer's outputs, with no activation.
    pub fn run(&self, inputs: &[f32]) -> Vec<f32> {
        let mut signals = inputs.to_vec();
        if let Some(scaling) = &self.scaling {
            scaling.apply(&mut signals);
        }
        for (depth, Layer { weights, biases }) in self.layers.iter().enumerate() {
            if depth > 0 {
                signals
                    .iter_mut()
                    .for_each(|signal| *signal = (self.activation)(*signal));
            }
            let rows = weights.chunks_exact(weights.len() / biases.len());
            signals = rows
                .zip(biases)
                .map(|(row, bias)| dot(row, &signals) + bias)
                .collect();
        }
        signals
    }
}

fn dot(left: &[f32], right: &[f32]) -> f32 {
    let [(left, left_rest), (right, right_rest)] = [left, right].map(<[f32]>::as_chunks::<LANES>);
    let mut sums = [0.0; LANES];
    for (left, right) in left.iter().zip(right) {
        sums = std::array::from_fn(|lane| sums[lane] + left[lane] * right[lane]);
    }
    let rest = left_rest.iter().zip(right_rest).map(|(a, b)| a * b);
    sums.into_iter().chain(rest).sum()
}
