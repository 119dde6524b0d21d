//! What makes a policy's inputs standard scores, as they were in training.

use crate::network::Tensors;

#[derive(Clone)]
pub(super) struct Scaling {
    means: Vec<f32>,
    deviations: Vec<f32>,
    limit: f32,
}

impl Scaling {
    /// `None` if the file has none.
    pub(super) fn read(tensors: &mut Tensors, inputs: usize) -> Result<Option<Self>, String> {
        if !tensors.has("input.mean") {
            return Ok(None);
        }
        let scaling = Self {
            means: tensors.take_list("input.mean", inputs)?,
            deviations: tensors.take_list("input.std", inputs)?,
            limit: tensors.take_list("input.clip", 1)?[0],
        };
        if scaling.limit <= 0.0 || scaling.deviations.iter().any(|&it| it <= 0.0) {
            return Err("`input.std` and `input.clip` must be above zero".to_owned());
        }
        Ok(Some(scaling))
    }

    pub(super) fn apply(&self, inputs: &mut [f32]) {
        let scales = self.means.iter().zip(&self.deviations);
        for (input, (mean, deviation)) in inputs.iter_mut().zip(scales) {
            *input = ((*input - mean) / deviation).clamp(-self.limit, self.limit);
        }
    }
}
