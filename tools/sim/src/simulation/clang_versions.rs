//! Which versions of the coach language a player needs for a message.

use elftal_common::protocol::clang::{Message, Mode};

/// The words of version 7, besides the play modes.
const FIRST_WORDS: &str = "meta ver freeform info advice define definec defined definer definea \
    do dont our opp true false ppos bpos bowner playm and or not pos home bto mark markl oline \
    htype p d c s null quad arc reg pt ball";
/// Those that version 8 dropped.
const DROPPED_WORDS: [&str; 4] = ["meta", "info", "advice", "quad"];

/// Whether a message has parts that only version 7 has, and parts that only version 8 has.
pub(super) struct Needs([bool; 2]);

impl Needs {
    pub(super) fn of(message: &Message) -> Self {
        // `(clear)` drops advice in version 7, and `(clear REGION)` is an action of version 8.
        let text = message.to_string().replace("(clear)", "");
        let unquoted = text.split('"').step_by(2);
        let words = unquoted.flat_map(|part| part.split([' ', '(', ')', '{', '}']));
        let mut needs = [false; 2];
        for word in words.filter(|word| !word.is_empty() && word.parse::<f32>().is_err()) {
            let is_first =
                FIRST_WORDS.split(' ').any(|first| first == word) || Mode::named(word).is_some();
            needs[0] |= DROPPED_WORDS.contains(&word);
            needs[1] |= !is_first;
        }
        Self(needs)
    }

    pub(crate) fn are_met_by(&self, [oldest, newest]: [u32; 2]) -> bool {
        let known = [7, 8].map(|version| (oldest..=newest).contains(&version));
        let lacking = (self.0.iter().zip(known)).any(|(&needed, known)| needed && !known);
        known.contains(&true) && !lacking
    }
}
