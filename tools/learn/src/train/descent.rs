//! One step of gradient descent on the network: Adam (Kingma and Ba), with weight decay.

use elftal_common::skills::learned::Network;

use super::returns::Lesson;

/// How much of the running means of the gradient, and of its square, is kept at each step.
const MEMORY: [f32; 2] = [0.9, 0.995];

pub(super) struct Descent {
    mean: Network,
    square: Network,
    steps: i32,
}

fn zero_like(network: &Network) -> Network {
    let mut zero = network.clone();
    zero.layers.numbers_mut().for_each(|number| *number = 0.0);
    zero
}

impl Descent {
    pub(super) fn new(network: &Network) -> Self {
        Self {
            mean: zero_like(network),
            square: zero_like(network),
            steps: 0,
        }
    }

    pub(super) fn step(&mut self, network: &mut Network, batch: &[Lesson], rate: f32, decay: f32) {
        let mut gradient = zero_like(network);
        for lesson in batch {
            network.add_gradient(lesson.features, lesson.kept, lesson.worth, &mut gradient);
        }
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
