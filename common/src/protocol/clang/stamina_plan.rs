//! Elftal's freeform message that tells players when they may have spent their stamina.

use crate::geometry::Cycles;
use crate::protocol::Shirt;

use super::Message;

/// The first word; its digit is the format's version.
const TAG: &str = "elftal-spend1";

/// `elftal-spend1 SHIRT CYCLE ...`. It replaces the plan before it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StaminaPlan {
    /// By [`Shirt::index`], the cycle after which a player needs no stamina. The others ration as usual.
    pub spend_by: [Option<Cycles>; Shirt::COUNT],
}

impl StaminaPlan {
    /// The plan in a freeform message's text, if it is one.
    pub fn read(text: &str) -> Option<Self> {
        let mut words = text.split(' ');
        words.next().filter(|&tag| tag == TAG)?;
        let mut plan = Self::default();
        while let Some(shirt) = words.next() {
            let shirt: Shirt = shirt.parse().ok()?;
            plan.spend_by[shirt.index()] = Some(words.next()?.parse().ok()?);
        }
        Some(plan)
    }

    /// The players whom it names, each with his cycle.
    pub fn entries(&self) -> impl Iterator<Item = (Shirt, Cycles)> {
        let all = Shirt::all().zip(self.spend_by);
        all.filter_map(|(shirt, cycle)| Some((shirt, cycle?)))
    }

    /// The message that carries it.
    pub fn message(&self) -> Message {
        let add = |text, (shirt, cycle)| format!("{text} {shirt} {cycle}");
        Message::Freeform(self.entries().fold(TAG.to_owned(), add))
    }
}
