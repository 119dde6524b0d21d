//! How each number of the network changes its error on one play.

use multiversion::multiversion;

use crate::network::Layer;

use super::features::Features;
use super::network::Network;

impl Network {
    /// Adds to `sum` the gradient for a play that `kept` the ball or lost it, and was then `worth` so much.
    /// The error is the log loss of the chance, plus the squared error of the gain or the cost.
    pub fn add_gradient(&self, features: &Features, kept: bool, worth: f32, sum: &mut Self) {
        add_gradient(self, features, kept, worth, &mut sum.layers.0);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_gradient(network: &Network, features: &Features, kept: bool, worth: f32, sum: &mut [Layer]) {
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
    add(&mut sum[2], &activity.second, &last);
    add(&mut sum[1], &activity.first, &second);
    add(&mut sum[0], &features.inputs, &first);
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
