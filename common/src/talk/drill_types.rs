//! What a trainer tells the players of a drill, who have no coach to find out their opponents' types.

use std::fmt;

use crate::params::PlayerTypeId;
use crate::protocol::Shirt;

const TAG: &str = "types";

/// The player types, by side and by [`Shirt::index`]. It is said as `types_0_0_3...`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct DrillTypes(pub [[PlayerTypeId; Shirt::COUNT]; 2]);

impl DrillTypes {
    pub(crate) fn read(said: &str) -> Option<Self> {
        let mut words = said.trim_matches(['"', ' ']).split('_');
        words.next().filter(|&tag| tag == TAG)?;
        let mut types = Self::default();
        for kind in types.0.as_flattened_mut() {
            *kind = PlayerTypeId(words.next()?.parse().ok()?);
        }
        Some(types)
    }
}

impl fmt::Display for DrillTypes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(TAG)?;
        (self.0.as_flattened().iter()).try_for_each(|kind| write!(out, "_{kind}"))
    }
}
