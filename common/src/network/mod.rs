//! A feed-forward network, and its file in the safetensors format. Policies and the planner both use it.

mod tensors;

use std::collections::HashMap;

use safetensors::Dtype;
use safetensors::tensor::TensorView;

pub(crate) use tensors::Tensors;

/// A fully connected layer.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// A row for each input, so that each output sums in the same order at any width of vector.
    pub weights: Vec<f32>,
    /// One for each output.
    pub biases: Vec<f32>,
}

impl Layer {
    /// How many inputs it takes.
    pub fn inputs(&self) -> usize {
        self.weights.len() / self.biases.len()
    }

    /// Writes the outputs to the start of `sums`. Inputs beyond its own are left out.
    #[inline(always)]
    pub(crate) fn write_outputs(&self, inputs: &[f32], sums: &mut [f32]) {
        let done = self.write_blocks::<48>(0, inputs, sums);
        let done = self.write_blocks::<32>(done, inputs, sums);
        let done = self.write_blocks::<16>(done, inputs, sums);
        let done = self.write_blocks::<3>(done, inputs, sums);
        self.write_blocks::<1>(done, inputs, sums);
    }

    /// So many outputs at a time stay in registers. Gives the first output that is left.
    #[inline(always)]
    fn write_blocks<const N: usize>(
        &self,
        mut first: usize,
        inputs: &[f32],
        all: &mut [f32],
    ) -> usize {
        while let Some(mut sums) = self.biases[first..].first_chunk::<N>().copied() {
            for (row, &input) in self.weights.chunks_exact(self.biases.len()).zip(inputs) {
                let row = &row[first..first + N];
                sums = std::array::from_fn(|output| sums[output] + row[output] * input);
            }
            all[first..first + N].copy_from_slice(&sums);
            first += N;
        }
        first
    }
}

/// Layers, each of which takes the outputs of the one before.
#[derive(Clone, Debug, PartialEq)]
pub struct Layers(pub Vec<Layer>);

fn tensor_names(depth: usize) -> [String; 2] {
    ["weight", "bias"].map(|part| format!("layers.{depth}.{part}"))
}

/// A file has a row for each output, as PyTorch does.
fn transposed(numbers: &[f32], width: usize) -> Vec<f32> {
    let column = |index| numbers.iter().skip(index).step_by(width).copied();
    (0..width).flat_map(column).collect()
}

impl Layers {
    /// All zeros, with so many inputs and then so many outputs of each layer.
    pub(crate) fn zero(widths: &[usize]) -> Self {
        let layer = |pair: &[usize]| Layer {
            weights: vec![0.0; pair[0] * pair[1]],
            biases: vec![0.0; pair[1]],
        };
        Self(widths.windows(2).map(layer).collect())
    }

    /// Takes the layers out of a file, which must hold nothing more.
    pub(crate) fn read(mut tensors: Tensors, inputs: usize) -> Result<Self, String> {
        let (mut layers, mut width) = (Vec::new(), inputs);
        loop {
            let [weight, bias] = tensor_names(layers.len());
            if !layers.is_empty() && !tensors.has(&weight) {
                return tensors.finish().map(|()| Self(layers));
            }
            let (shape, numbers) = tensors.take(&weight)?;
            let weights = transposed(&numbers, width);
            width = match shape[..] {
                [rows, columns] if rows > 0 && columns == width => rows,
                _ => {
                    return Err(format!(
                        "`{weight}` has the shape {shape:?}, and needs [outputs, {width}]"
                    ));
                }
            };
            let biases = tensors.take_list(&bias, width)?;
            layers.push(Layer { weights, biases });
        }
    }

    /// The content of a file that holds them.
    pub(crate) fn bytes(&self, metadata: HashMap<String, String>) -> Vec<u8> {
        let bytes =
            |numbers: &[f32]| Vec::from_iter(numbers.iter().flat_map(|it| it.to_le_bytes()));
        let mut tensors = Vec::new();
        for (depth, Layer { weights, biases }) in self.0.iter().enumerate() {
            let ([weight, bias], outputs) = (tensor_names(depth), biases.len());
            let shape = vec![outputs, weights.len() / outputs];
            tensors.push((weight, shape, bytes(&transposed(weights, outputs))));
            tensors.push((bias, vec![outputs], bytes(biases)));
        }
        let views = tensors.iter().flat_map(|(name, shape, data)| {
            TensorView::new(Dtype::F32, shape.clone(), data).map(|view| (name, view))
        });
        safetensors::serialize(views, Some(metadata)).expect("the shapes fit the numbers")
    }

    /// How many outputs each layer has.
    pub fn widths(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|layer| layer.biases.len())
    }

    /// Every weight and bias, layer by layer.
    pub fn numbers_mut(&mut self) -> impl Iterator<Item = &mut f32> {
        (self.0.iter_mut()).flat_map(|layer| layer.weights.iter_mut().chain(&mut layer.biases))
    }

    /// The last layer's outputs, with `activation` between the layers.
    pub fn run(&self, mut signals: Vec<f32>, activation: fn(f32) -> f32) -> Vec<f32> {
        for (depth, layer) in self.0.iter().enumerate() {
            if depth > 0 {
                signals.iter_mut().for_each(|it| *it = activation(*it));
            }
            let mut outputs = vec![0.0; layer.biases.len()];
            layer.write_outputs(&signals, &mut outputs);
            signals = outputs;
        }
        signals
    }
}
