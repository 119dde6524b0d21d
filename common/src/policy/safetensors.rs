//! Reading the safetensors format: the length of a JSON header, that header, and the numbers.

use std::collections::BTreeMap;

use serde::Deserialize;

#[derive(Deserialize)]
struct Header {
    #[serde(rename = "__metadata__", default)]
    metadata: BTreeMap<String, String>,
    #[serde(flatten)]
    entries: BTreeMap<String, Entry>,
}

#[derive(Deserialize)]
struct Entry {
    dtype: String,
    shape: Vec<usize>,
    data_offsets: [usize; 2],
}

pub(super) struct Tensor {
    pub shape: Vec<usize>,
    pub numbers: Vec<f32>,
}

/// A file, whose tensors are taken out one by one.
pub(super) struct Tensors<'a> {
    header: Header,
    data: &'a [u8],
}

impl<'a> Tensors<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self, String> {
        let parts = bytes.split_first_chunk().and_then(|(length, rest)| {
            rest.split_at_checked(u64::from_le_bytes(*length).try_into().ok()?)
        });
        let (header, data) = parts.ok_or("this is not a safetensors file, or it is cut short")?;
        let header = serde_json::from_slice(header)
            .map_err(|why| format!("its safetensors header is damaged: {why}"))?;
        Ok(Self { header, data })
    }

    pub fn metadata(&self, key: &str) -> Option<&str> {
        self.header.metadata.get(key).map(String::as_str)
    }

    pub fn has(&self, name: &str) -> bool {
        self.header.entries.contains_key(name)
    }

    /// The name of a tensor that has not been taken.
    pub fn left_over(&self) -> Option<&str> {
        self.header.entries.keys().next().map(String::as_str)
    }

    pub fn take(&mut self, name: &str) -> Result<Tensor, String> {
        let fault = |why: &str| format!("the tensor `{name}` {why}");
        let entry = self.header.entries.remove(name);
        let Entry {
            dtype,
            shape,
            data_offsets: [from, to],
        } = entry.ok_or_else(|| fault("is missing"))?;
        if dtype != "F32" {
            return Err(fault(&format!(
                "holds {}, and not F32",
                dtype.escape_debug()
            )));
        }
        let bytes = self
            .data
            .get(from..to)
            .ok_or_else(|| fault("is cut short"))?;
        let size = (shape.iter()).try_fold(size_of::<f32>(), |size, &side| size.checked_mul(side));
        if size != Some(bytes.len()) {
            return Err(fault("does not fill its shape"));
        }
        let numbers = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes);
        let numbers: Vec<f32> = numbers.collect();
        if !numbers.iter().all(|number| number.is_finite()) {
            return Err(fault("holds a number that is not finite"));
        }
        Ok(Tensor { shape, numbers })
    }
}
