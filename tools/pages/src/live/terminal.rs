//! What goes to the terminal. A closed pipe stops no match.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};

use elftal_common::geometry::Cycles;
use elftal_common::runtime::Thought;
use elftal_review::page::live::Coaching;

use crate::live::seat::Seat;

const LINE_LENGTH: usize = 140;

pub(super) fn note(text: impl Display) {
    writeln!(io::stderr(), "{text}").ok();
}

/// Prints one line for each decision of an agent.
#[derive(Default)]
pub(super) struct Commentary {
    /// A player's last words.
    last: String,
    coaching: Coaching,
    /// The lines of a coach that have been printed.
    printed: HashSet<(Cycles, String)>,
}

fn print(line: &str) {
    writeln!(io::stdout(), "{}", line.replace(char::is_control, " ")).ok();
}

impl Commentary {
    pub(super) fn add(&mut self, thought: &Thought) {
        match thought.shirt {
            Some(_) => self.add_player(thought),
            None => self.add_coach(thought),
        }
    }

    fn add_player(&mut self, thought: &Thought) {
        let words = (thought.explanation.as_ref())
            .map_or_else(|| thought.commands.clone(), ToString::to_string);
        // The wait for the kick-off may be long.
        if words.is_empty() || thought.time.cycle == 0 && words == self.last {
            return;
        }
        let mut line = format!("{} {} {words}", thought.time, Seat::of(thought));
        if let Some((end, _)) = line.char_indices().nth(LINE_LENGTH) {
            line.replace_range(end.., "...");
        }
        print(&line);
        self.last = words;
    }

    fn add_coach(&mut self, thought: &Thought) {
        if !self.coaching.follow(thought) {
            return;
        }
        for (cycle, words) in self.coaching.lines() {
            let line = format!("{cycle} {} {words}", Seat::of(thought));
            if self.printed.insert((cycle, words)) {
                print(&line);
            }
        }
    }
}
