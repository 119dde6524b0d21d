//! A mean that grows.

use serde::{Serialize, Serializer};

/// It serialises as its value, or as null if nothing was measured.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mean {
    pub(crate) sum: f64,
    pub(crate) count: u32,
}

impl Mean {
    pub(crate) fn add(&mut self, value: impl Into<f64>) {
        self.sum += value.into();
        self.count += 1;
    }

    /// The mean, if there is one.
    pub fn value(self) -> Option<f64> {
        (self.count > 0).then(|| self.sum / f64::from(self.count))
    }

    pub(crate) fn shown(self, decimals: usize) -> String {
        self.value()
            .map_or("-".into(), |value| format!("{value:.decimals$}"))
    }

    pub(crate) fn percent(self) -> String {
        self.value()
            .map_or("-".into(), |share| format!("{:.0}%", 100.0 * share))
    }
}

impl Serialize for Mean {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.value().serialize(out)
    }
}
