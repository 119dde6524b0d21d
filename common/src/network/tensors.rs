//! Taking the tensors of a network out of a safetensors file.

use std::collections::{BTreeSet, HashMap};

use safetensors::{Dtype, SafeTensors};

use crate::settings::check_version;

/// A file, whose tensors are taken out one by one. No two share bytes, so together they are no larger than it.
pub(crate) struct Tensors<'a> {
    file: SafeTensors<'a>,
    metadata: HashMap<String, String>,
    left: BTreeSet<String>,
}

impl<'a> Tensors<'a> {
    pub(crate) fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let fault = |why| format!("this is not a safetensors file, or it is damaged: {why}");
        let (_, header) = SafeTensors::read_metadata(bytes).map_err(fault)?;
        let file = SafeTensors::deserialize(bytes).map_err(fault)?;
        Ok(Self {
            left: file.names().into_iter().map(String::from).collect(),
            metadata: header.metadata().clone().unwrap_or_default(),
            file,
        })
    }

    pub(crate) fn metadata(&self, key: &str) -> Result<&str, String> {
        let value = self.metadata.get(key).map(String::as_str);
        value.ok_or_else(|| format!("its metadata has no `{key}`"))
    }

    pub(crate) fn check_version(&self, known: std::ops::RangeInclusive<u32>) -> Result<(), String> {
        let version = self.metadata("version")?.parse();
        check_version(version.map_err(|_| "its `version` is not a number")?, known)
    }

    pub(crate) fn columns(&self, name: &str) -> Option<usize> {
        let columns = self.file.tensor(name).ok()?.shape().get(1).copied();
        columns.filter(|&columns| columns > 0)
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.left.contains(name)
    }

    /// Fails if a tensor has not been taken.
    pub(crate) fn finish(self) -> Result<(), String> {
        let left_over = self.left.first().map(|name| name.escape_debug());
        left_over.map_or(Ok(()), |name| {
            Err(format!("the tensor `{name}` is no part of the network"))
        })
    }

    /// A tensor's shape and numbers.
    pub(crate) fn take(&mut self, name: &str) -> Result<(Vec<usize>, Vec<f32>), String> {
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
        Ok((tensor.shape().to_vec(), numbers))
    }

    pub(crate) fn take_list(&mut self, name: &str, length: usize) -> Result<Vec<f32>, String> {
        match self.take(name)? {
            (shape, numbers) if shape == [length] => Ok(numbers),
            (shape, _) => Err(format!(
                "`{name}` has the shape {shape:?}, and needs [{length}]"
            )),
        }
    }
}
