//! A network that learns from many samples at a time, by Adam (Kingma and Ba, 2015).

use elftal_common::network::{Layer, Layers};
use elftal_humanoid::body::reflex::Reflex;
use ndarray::{Array2, ArrayView1, ArrayView2, Axis};
use rand::Rng;
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

/// A gradient is shortened to this length, so that one odd batch does little harm.
const LONGEST_GRADIENT: f32 = 1.0;
/// How much of their past Adam's two means keep in each step.
const MEMORIES: [f32; 2] = [0.9, 0.995];

/// Numbers that are learned, with Adam's means of their gradient and of its square.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Learned {
    pub values: Vec<f32>,
    #[serde(skip)]
    means: Vec<[f32; 2]>,
    #[serde(skip)]
    steps: i32,
}

impl Learned {
    pub(super) fn new(values: Vec<f32>) -> Self {
        Self {
            values,
            means: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn descend(&mut self, gradient: impl Iterator<Item = f32>, rate: f32) {
        self.means.resize(self.values.len(), [0.0; 2]);
        self.steps += 1;
        let [first, second] = MEMORIES.map(|memory| 1.0 - memory.powi(self.steps));
        let rate = rate * second.sqrt() / first;
        for ((value, [mean, square]), slope) in
            self.values.iter_mut().zip(&mut self.means).zip(gradient)
        {
            *mean += (1.0 - MEMORIES[0]) * (slope - *mean);
            *square += (1.0 - MEMORIES[1]) * (slope * slope - *square);
            *value -= rate * *mean / (square.sqrt() + 1e-8);
        }
    }
}

/// Each layer's weights, with a row for each input, and its biases.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Net(Vec<[Learned; 2]>);

impl Net {
    /// With so many inputs and then so many outputs of each layer. At first it gives nearly nothing.
    pub(super) fn random(widths: &[usize], random: &mut impl Rng) -> Self {
        let layer = |(depth, pair): (usize, &[usize])| {
            let gain = if depth + 2 == widths.len() { 0.01 } else { 0.8 };
            let weight =
                |_| random.sample::<f32, _>(StandardNormal) * gain / (pair[0] as f32).sqrt();
            [
                (0..pair[0] * pair[1]).map(weight).collect(),
                vec![0.0; pair[1]],
            ]
            .map(Learned::new)
        };
        Self(widths.windows(2).enumerate().map(layer).collect())
    }

    pub(super) fn of(layers: &Layers) -> Self {
        let layer = |layer: &Layer| [layer.weights.clone(), layer.biases.clone()].map(Learned::new);
        Self(layers.0.iter().map(layer).collect())
    }

    pub(super) fn layers(&self) -> Layers {
        let layer = |[weights, biases]: &[Learned; 2]| Layer {
            weights: weights.values.clone(),
            biases: biases.values.clone(),
        };
        Layers(self.0.iter().map(layer).collect())
    }

    /// Whether its layers lead from so many inputs to so many outputs.
    pub(super) fn fits(&self, inputs: usize, outputs: usize) -> bool {
        let through = |width: usize, [weights, biases]: &[Learned; 2]| {
            let next = biases.values.len();
            (next > 0 && weights.values.len() == width * next).then_some(next)
        };
        self.0.iter().try_fold(inputs, through) == Some(outputs)
    }

    fn weights(&self, depth: usize) -> ArrayView2<'_, f32> {
        let [weights, biases] = self.0[depth].each_ref().map(|it| &it.values);
        ArrayView2::from_shape((weights.len() / biases.len(), biases.len()), weights)
            .expect("the layers fit")
    }

    /// What goes into each layer, and what comes out of the last. Each has a row for each sample.
    pub(super) fn run(&self, mut signals: Array2<f32>) -> (Vec<Array2<f32>>, Array2<f32>) {
        let mut inputs = Vec::new();
        for (depth, [_, biases]) in self.0.iter().enumerate() {
            if depth > 0 {
                signals.mapv_inplace(Reflex::squash);
            }
            let sums = signals.dot(&self.weights(depth)) + ArrayView1::from(&biases.values);
            inputs.push(std::mem::replace(&mut signals, sums));
        }
        (inputs, signals)
    }

    /// One step against a loss with these `slopes` at the outputs. `inputs` are those that [`Self::run`] gave.
    pub(super) fn descend(&mut self, inputs: &[Array2<f32>], mut slopes: Array2<f32>, rate: f32) {
        let mut gradients = Vec::new();
        for (depth, input) in inputs.iter().enumerate().rev() {
            let weights = input.t().dot(&slopes).as_standard_layout().into_owned();
            gradients.push([
                weights.into_raw_vec_and_offset().0,
                slopes.sum_axis(Axis(0)).to_vec(),
            ]);
            if depth > 0 {
                slopes = slopes.dot(&self.weights(depth).t());
                slopes.zip_mut_with(input, |slope, squashed| {
                    let room = (1.0 - squashed * squashed).max(0.0);
                    *slope *= room * room.sqrt();
                });
            }
        }
        let squares = gradients
            .as_flattened()
            .iter()
            .map(|part| ArrayView1::from(part).dot(&ArrayView1::from(part)));
        let scale = (LONGEST_GRADIENT / squares.sum::<f32>().sqrt()).min(1.0);
        gradients.reverse();
        for (learned, gradient) in self
            .0
            .as_flattened_mut()
            .iter_mut()
            .zip(gradients.as_flattened())
        {
            learned.descend(gradient.iter().map(|slope| slope * scale), rate);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_pcg::Pcg32;

    use super::*;

    #[test]
    fn it_learns_a_product_and_its_layers_give_the_same_to_a_robot() {
        let random = &mut Pcg32::seed_from_u64(1);
        let mut net = Net::random(&[2, 16, 16, 1], random);
        let inputs = Array2::from_shape_simple_fn((64, 2), || random.random_range(-1.0..1.0));
        let wanted = (&inputs.column(0) * &inputs.column(1)).insert_axis(Axis(1));
        for _ in 0..600 {
            let (signals, outputs) = net.run(inputs.clone());
            net.descend(&signals, (outputs - &wanted) / 64.0, 0.01);
        }
        let [product] = net.layers().run(vec![0.6, -0.5], Reflex::squash)[..] else {
            panic!("one output")
        };
        assert!((product + 0.3).abs() < 0.05, "{product}");
    }
}
