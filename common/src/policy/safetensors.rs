//! Taking the tensors of a policy out of a safetensors file.

use std::collections::{BTreeSet, HashMap};

use safetensors::{Dtype, SafeTensors};

pub(super) struct Tensor {
    pub shape: Vec<usize>,
    pub numbers: Vec<f32>,
}

/// A file, whose tensors are taken out one by one. No two share bytes, so together they are no larger than it.
pub(super) struct Tensors<'a> {
    file: SafeTensors<'a>,
    metadata: HashMap<String, String>,
    left: BTreeSet<String>,
}

impl<'a> Tensors<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let fault = |why| format!("this is not a safetensors file, or it is damaged: {why}");
        let (_, header) = SafeTensors::read_metadata(bytes).map_err(fault)?;
        let file = SafeTensors::deserialize(bytes).map_err(fault)?;
        Ok(Self {
            left: file.names().into_iter().map(String::from).collect(),
            metadata: header.metadata().clone().unwrap_or_default(),
            file,
        })
    }

    pub fn metadata(&self, key: &str) -> Option<&str> {
        self.metadata.get(key).map(String::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.left.contains(name)
    }

    /// The name of a tensor that has not been taken.
    pub fn left_over(&self) -> Option<&str> {
        self.left.first().map(String::as_str)
    }

    pub fn take(&mut self, name: &str) -> Result<Tensor, String> {
        let fault = |why: &str| format!("the tensor `{name}` {why}");
        self.left.remove(name);
        let tensor = self.file.tensor(name).map_err(|_| fault("is missing"))?;
        if tensor.dtype() != Dtype::F32 {
            return Err(fault(&format!("holds {}, and not F32", tensor.dtype())));
        }
        let numbers = tensor.data().as_chunks().0.iter().copied();
        let numbers: Vec<f32> = numbers.map(f32::from_le_bytes).collect();
        if !numbers.iter().all(|number| number.is_finite()) {
            return Err(fault("holds a number that is not finite"));
        }
        let shape = tensor.shape().to_vec();
        Ok(Tensor { shape, numbers })
    }
}
