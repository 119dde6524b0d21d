//! How each number of the network changes its error on one play.

use multiversion::multiversion;

use crate::network::Layer;

use super::features::Features;
use super::network::{Network, WIDEST};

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
    let mut errors = [0.0; WIDEST];
    errors[..last.len()].copy_from_slice(&last);
    for (depth, (layer, sum)) in network.layers.0.iter().zip(sum).enumerate().rev() {
        let own = &errors[..layer.biases.len()];
        let Some(below) = depth.checked_sub(1) else {
            return add(sum, &features.inputs, own);
        };
        add(sum, &activity.hidden[below], own);
        errors = passed_back(layer, &activity.hidden[below], own);
    }
}

/// The errors of a layer's rectified inputs, from those of its outputs.
#[inline(always)]
fn passed_back(layer: &Layer, inputs: &[f32], errors: &[f32]) -> [f32; WIDEST] {
    let mut passed = [0.0; WIDEST];
    let rows = layer.weights.chunks_exact(errors.len()).zip(inputs);
    for (slot, (row, _)) in passed
        .iter_mut()
        .zip(rows)
        .filter(|(_, (_, input))| **input > 0.0)
    {
        *slot = row
            .iter()
            .zip(errors)
            .map(|(weight, error)| weight * error)
            .sum();
    }
    passed
}

#[inline(always)]
fn add(sum: &mut Layer, inputs: &[f32], errors: &[f32]) {
    let rows = sum.weights.chunks_exact_mut(errors.len()).zip(inputs);
    for (row, input) in rows.filter(|(_, input)| **input != 0.0) {
        for (slot, error) in row.iter_mut().zip(errors) {
            *slot += input * error;
        }
    }
    for (slot, error) in sum.biases.iter_mut().zip(errors) {
        *slot += error;
    }
}
