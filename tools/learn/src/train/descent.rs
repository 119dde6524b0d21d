//! One step of gradient descent on the network: Adam (Kingma and Ba), with weight decay.

use elftal_common::network::Layer;
use elftal_common::skills::learned::Network;
use multiversion::multiversion;

use super::returns::Lesson;

/// How much of the running means of the gradient, and of its square, is kept at each step.
const MEMORY: [f32; 2] = [0.9, 0.995];

#[derive(Default)]
pub(super) struct Descent {
    mean: Network,
    square: Network,
    steps: i32,
}

impl Descent {
    pub(super) fn step(&mut self, network: &mut Network, batch: &[Lesson], rate: f32, decay: f32) {
        let mut gradient = gradient(network, batch);
        self.steps = self.steps.saturating_add(1);
        let [mean_share, square_share] = MEMORY.map(|memory| 1.0 - memory.powi(self.steps));
        let moments = self
            .mean
            .layers
            .numbers_mut()
            .zip(self.square.layers.numbers_mut());
        let numbers = network
            .layers
            .numbers_mut()
            .zip(gradient.layers.numbers_mut());
        for ((number, slope), (mean, square)) in numbers.zip(moments) {
            // Never quite zero: numbers that fade away make the processor very slow.
            let slope = *slope + 1e-6 * *number + 1e-12;
            *mean += (1.0 - MEMORY[0]) * (slope - *mean);
            *square += (1.0 - MEMORY[1]) * (slope * slope - *square);
            let size = (*square / square_share).sqrt() + 1e-3;
            *number -= rate * (*mean / mean_share / size + decay * *number);
        }
    }
}

/// Of the log loss of the chance, plus the squared error of the gain or the cost, whichever came about.
#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn gradient(network: &Network, batch: &[Lesson]) -> Network {
    let mut sum = Network::default();
    for Lesson {
        features,
        kept,
        worth,
    } in batch
    {
        let (activity, by_hand) = (network.activity(features), features.by_hand);
        let expected = activity.correct(by_hand);
        let gain = 2.0 * (expected.gain - worth) / Network::stake(by_hand.gain);
        let cost = 2.0 * (expected.cost + worth) / Network::stake(by_hand.cost);
        let last = match kept {
            true => [expected.chance - 1.0, gain, 0.0],
            false => [expected.chance, 0.0, cost],
        };
        let second = passed_back(&network.layers.0[2], &activity.second, &last);
        let first = passed_back(&network.layers.0[1], &activity.first, &second);
        add(&mut sum.layers.0[2], &activity.second, &last);
        add(&mut sum.layers.0[1], &activity.first, &second);
        add(&mut sum.layers.0[0], &features.inputs, &first);
    }
    sum
}

/// The errors of a layer's rectified inputs, from those of its outputs.
#[inline(always)]
fn passed_back<const IN: usize, const OUT: usize>(
    layer: &Layer,
    inputs: &[f32; IN],
    errors: &[f32; OUT],
) -> [f32; IN] {
    let mut passed = [0.0; IN];
    for ((slot, row), input) in passed
        .iter_mut()
        .zip(layer.weights.as_chunks::<OUT>().0)
        .zip(inputs)
    {
        let sum: f32 = row
            .iter()
            .zip(errors)
            .map(|(weight, error)| weight * error)
            .sum();
        *slot = if *input > 0.0 { sum } else { 0.0 };
    }
    passed
}

#[inline(always)]
fn add<const IN: usize, const OUT: usize>(
    sum: &mut Layer,
    inputs: &[f32; IN],
    errors: &[f32; OUT],
) {
    for (row, input) in sum.weights.as_chunks_mut::<OUT>().0.iter_mut().zip(inputs) {
        for (slot, error) in row.iter_mut().zip(errors) {
            *slot += input * error;
        }
    }
    for (slot, error) in sum.biases.iter_mut().zip(errors) {
        *slot += error;
    }
}
