//! What goes to the terminal. A closed pipe stops no match.

use std::fmt::Display;
use std::io::{self, Write};

use elftal_common::runtime::Thought;

use crate::live::seat::Seat;

const LINE_LENGTH: usize = 140;

pub(super) fn note(text: impl Display) {
    writeln!(io::stderr(), "{text}").ok();
}

/// Prints one line for each decision of an agent.
#[derive(Default)]
pub(super) struct Commentary {
    last: String,
}

impl Commentary {
    pub(super) fn add(&mut self, thought: &Thought) {
        let words = match &thought.explanation {
            Some(explanation) if thought.shirt.is_some() => explanation.to_string(),
            _ => thought.commands.clone(),
        };
        // The wait for the kick-off may be long, and a coach is mostly silent.
        if words.is_empty() || thought.time.cycle == 0 && words == self.last {
            return;
        }
        let mut line = format!("{} {} {words}", thought.time, Seat::of(thought));
        if let Some((end, _)) = line.char_indices().nth(LINE_LENGTH) {
            line.replace_range(end.., "...");
        }
        writeln!(io::stdout(), "{}", line.replace(char::is_control, " ")).ok();
        self.last = words;
    }
}
