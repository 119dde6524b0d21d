//! The coach's repeat of what the server announces only once about his players.

use crate::params::PlayerTypeId;
use crate::protocol::Shirt;
use crate::protocol::clang::Message;

/// The first word; its digit is the format's version.
const TAG: &str = "elftal-squad1";
const UNKNOWN: &str = "?";

/// The freeform message `elftal-squad1 KEEPER TYPE...`, with a type for each shirt.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Squad {
    /// Who keeps goal.
    pub keeper: Option<Shirt>,
    /// The player types, by [`Shirt::index`].
    pub types: [Option<PlayerTypeId>; Shirt::COUNT],
}

impl Squad {
    /// The message that carries it.
    pub fn message(&self) -> Message {
        let types = self.types.iter().map(|kind| kind.map(|kind| kind.0));
        let numbers = [self.keeper.map(Shirt::number)].into_iter().chain(types);
        Message::Freeform(numbers.fold(TAG.to_owned(), |text, number| match number {
            Some(number) => format!("{text} {number}"),
            None => format!("{text} {UNKNOWN}"),
        }))
    }

    /// The squad in a freeform message's text, if it is one.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let mut words = text.split(' ');
        words.next().filter(|&tag| tag == TAG)?;
        let keeper = words.next()?.parse().ok();
        let types: Vec<_> = words
            .map(|word| word.parse().ok().map(PlayerTypeId))
            .collect();
        Some(Self {
            keeper,
            types: types.try_into().ok()?,
        })
    }
}
