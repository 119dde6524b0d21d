//! The coach's reasons. They travel as freeform messages, so that the server's command log keeps them.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::Cycles;
use crate::protocol::Shirt;

use super::Message;

/// The first word; its digit is the format's version.
const TAG: &str = "elftal-note1";
/// Stands for the cycle and the topic in a message that continues the one before it.
const MORE: &str = "+";
/// Comes before the two hexadecimal digits of a byte that freeform text cannot hold.
const ESCAPE: u8 = b'*';

/// What a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Topic {
    /// How the types suit one role. The text is `ROLE/SHIRT.../RATING...`, in hundredths, from type 0.
    Ratings,
    /// This player is to be replaced at the first stoppage from this cycle on.
    Plan(Shirt, Cycles),
    /// This player is being replaced.
    Change(Shirt),
    /// The formation and the risk in the briefings that follow.
    Tactics,
    /// Something in the settings cannot be done.
    Warning,
    /// Who starts with which type.
    LineUp,
    /// A change that he weighed, and does not make.
    Declined,
}

impl fmt::Display for Topic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ratings => write!(out, "ratings"),
            Self::Plan(shirt, due) => write!(out, "plan-{shirt}-{due}"),
            Self::Change(shirt) => write!(out, "change-{shirt}"),
            Self::Tactics => write!(out, "tactics"),
            Self::Warning => write!(out, "warning"),
            Self::LineUp => write!(out, "line-up"),
            Self::Declined => write!(out, "declined"),
        }
    }
}

impl Topic {
    /// Whether it is worth some of the server's allowance of messages. The rest is shown only live.
    pub fn is_said(self) -> bool {
        !matches!(self, Self::LineUp | Self::Declined)
    }

    fn read(word: &str) -> Option<Self> {
        Some(match word.split('-').collect::<Vec<_>>()[..] {
            ["ratings"] => Self::Ratings,
            ["plan", shirt, due] => Self::Plan(shirt.parse().ok()?, due.parse().ok()?),
            ["change", shirt] => Self::Change(shirt.parse().ok()?),
            ["tactics"] => Self::Tactics,
            ["warning"] => Self::Warning,
            _ => return None,
        })
    }
}

/// `elftal-note1 CYCLE TOPIC TEXT`, and `elftal-note1 + TEXT` for what does not fit. Players ignore it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// When the coach decided.
    pub cycle: Cycles,
    /// What it is about.
    pub topic: Topic,
    /// Any text.
    pub text: String,
}

fn escaped(text: &str) -> String {
    let one = |byte: u8| match byte.is_ascii_alphanumeric() || b" .+-/?_".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("{}{byte:02X}", char::from(ESCAPE)),
    };
    text.bytes().map(one).collect()
}

fn unescaped(text: &str) -> String {
    let mut pieces = text.split(char::from(ESCAPE));
    let mut bytes = Vec::from(pieces.next().unwrap_or_default());
    for (digits, rest) in pieces.filter_map(|piece| piece.split_at_checked(2)) {
        bytes.extend(u8::from_str_radix(digits, 16));
        bytes.extend(rest.bytes());
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

impl Note {
    /// A note.
    pub fn new(cycle: Cycles, topic: Topic, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { cycle, topic, text }
    }

    /// The messages that carry it, each of at most `size` characters; none if that is too few.
    pub fn messages(&self, size: usize) -> Vec<Message> {
        let text = escaped(&self.text);
        let mut head = format!("{TAG} {} {} ", self.cycle, self.topic);
        let (mut rest, mut messages) = (text.as_str(), Vec::new());
        while !rest.is_empty() && head.len() < size {
            let (piece, after) = rest.split_at(rest.len().min(size - head.len()));
            messages.push(Message::Freeform(head + piece));
            (head, rest) = (format!("{TAG} {MORE} "), after);
        }
        messages
    }

    /// Whether a freeform message's text is a note, or a part of one.
    pub fn is_in(text: &str) -> bool {
        text.split(' ').next() == Some(TAG)
    }

    /// The notes among the texts of a coach's freeform messages, which must be in order.
    pub fn gather<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<Self> {
        let mut notes: Vec<Self> = Vec::new();
        let start = |cycle: &str, rest: &str| {
            let (topic, text) = rest.split_once(' ')?;
            Some(Self::new(cycle.parse().ok()?, Topic::read(topic)?, text))
        };
        let mut open = false;
        for text in texts {
            match (
                &text.splitn(3, ' ').collect::<Vec<_>>()[..],
                notes.last_mut(),
            ) {
                ([TAG, MORE, rest], Some(last)) if open => last.text += rest,
                ([TAG, cycle, rest], _) => {
                    let note = start(cycle, rest);
                    open = note.is_some();
                    notes.extend(note);
                }
                _ => {}
            }
        }
        for note in &mut notes {
            note.text = unescaped(&note.text);
        }
        notes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_survives_the_coach_language_in_pieces() {
        let notes = [
            Note::new(7, Topic::Warning, "`é.toml`: 5 * (3, \"x\") ".repeat(9)),
            Note::new(9, Topic::Plan(Shirt::FIRST, 4000), "Short."),
        ];
        let sent = notes.iter().flat_map(|note| note.messages(60));
        let texts: Vec<String> = sent
            .map(|message| match message.to_string().parse() {
                Ok(Message::Freeform(text)) if text.len() <= 60 => text,
                other => panic!("{other:?}"),
            })
            .collect();
        assert_eq!(Note::gather(texts.iter().map(String::as_str)), notes);
        assert_eq!(notes[1].messages(20), []);
    }
}
