//! What a coach said, from the command log or as he shows it. Elftal's coach gives his reasons as notes.

mod wording;

use std::collections::BTreeMap;

use elftal_common::geometry::{Cycles, Side};
use elftal_common::protocol::clang::{Briefing, Message, Note, StaminaPlan, Topic};
use elftal_common::protocol::{Command, Shirt};
use elftal_common::runtime::Thought;
use serde::Serialize;

use crate::log::{CommandEntry, GameLog, Source};
use crate::play::Substitution;

/// Far more than the server lets a coach say in a match.
const MAX_MESSAGES: usize = 2000;

/// One coach's messages, each with the cycle in which the server got it.
#[derive(Clone, Debug, Default)]
pub struct Coaching {
    said: Vec<(Cycles, Message)>,
    /// The notes that he has shown. They come sooner than those that he says, and are more.
    shown: Vec<Note>,
}

/// How the types suit one role.
#[derive(Serialize)]
pub(crate) struct RoleRatings {
    name: String,
    players: Vec<Shirt>,
    /// By type.
    ratings: Vec<f32>,
}

/// A stretch in which a player may spend all that he has.
#[derive(Serialize)]
pub(crate) struct Spending {
    player: Shirt,
    from: Cycles,
    to: Cycles,
}

/// An opponent's type as the players were told it; `None` withdraws it.
#[derive(Serialize)]
pub(crate) struct Inference {
    cycle: Cycles,
    player: u8,
    r#type: Option<u8>,
}

#[derive(Serialize)]
pub(crate) struct Due {
    player: Shirt,
    cycle: Cycles,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    LineUp,
    Plan,
    Declined,
    Message,
    Warning,
}

/// A message or a note, in plain words.
#[derive(Serialize)]
pub(crate) struct Remark {
    cycle: Cycles,
    kind: Kind,
    what: String,
    why: Option<String>,
}

fn numbers<T: std::str::FromStr>(text: &str) -> Option<Vec<T>> {
    let words = text.split_whitespace();
    words.map(|word| word.parse().ok()).collect()
}

impl Coaching {
    /// Keeps what the coaches say in `entry`.
    pub(crate) fn listen(both: &mut [Self; 2], entry: &CommandEntry, log: &GameLog) {
        let Source::Coach(team) = entry.source else {
            return;
        };
        let Some(side) = log.side_of(team.as_str()) else {
            return;
        };
        both[side.index()].hear(entry.time.cycle, &entry.commands);
    }

    fn hear(&mut self, cycle: Cycles, commands: &[Command]) {
        for command in commands {
            if let (Command::Advise(text), true) = (command, self.said.len() < MAX_MESSAGES) {
                let message = text
                    .parse()
                    .unwrap_or_else(|_| Message::Freeform(text.clone()));
                self.said.push((cycle, message));
            }
        }
    }

    /// Keeps what a coach shows of himself, and tells whether there was anything.
    pub fn follow(&mut self, thought: &Thought) -> bool {
        let (before, mut commands) = (self.size(), Vec::new());
        Command::parse_all(&thought.commands, &mut commands).ok();
        self.hear(thought.time.cycle, &commands);
        let notes = thought.explanation.iter().flat_map(|it| &it.notes);
        let room = MAX_MESSAGES.saturating_sub(self.shown.len());
        self.shown.extend(notes.take(room).cloned());
        self.size() > before
    }

    /// How many messages and notes it holds.
    pub fn size(&self) -> usize {
        self.said.len() + self.shown.len()
    }

    /// A plain line for each thing that he decided, declined or said, with its cycle.
    pub fn lines(&self) -> Vec<(Cycles, String)> {
        let changes = self
            .notes()
            .into_iter()
            .filter_map(|note| match note.topic {
                Topic::Change(shirt) => Some((
                    note.cycle,
                    format!("Player {shirt} is replaced. {}", note.text),
                )),
                _ => None,
            });
        let remarks = self.remarks().into_iter().map(
            |Remark {
                 cycle, what, why, ..
             }| {
                (
                    cycle,
                    why.into_iter().fold(what, |what, why| what + " " + &why),
                )
            },
        );
        let mut lines: Vec<_> = changes.chain(remarks).collect();
        lines.sort_by_key(|&(cycle, _)| cycle);
        lines
    }

    fn freeforms(&self) -> impl Iterator<Item = (Cycles, &str)> {
        self.said.iter().filter_map(|(cycle, said)| match said {
            Message::Freeform(text) => Some((*cycle, text.as_str())),
            _ => None,
        })
    }

    fn notes(&self) -> Vec<Note> {
        match self.shown.is_empty() {
            true => Note::gather(self.freeforms().map(|(_, text)| text)),
            false => self.shown.clone(),
        }
    }

    /// Gives each of this side's substitutions the reason that the coach noted for it.
    pub(crate) fn explain(&self, side: Side, substitutions: &mut [Substitution]) {
        let mut notes = self.notes();
        for change in substitutions.iter_mut().filter(|it| it.side == side) {
            let is_for_it = |note: &Note| {
                note.topic == Topic::Change(change.player) && note.cycle <= change.cycle
            };
            let index = notes.iter().rposition(is_for_it);
            change.reason = index.map(|index| notes.remove(index).text);
        }
    }

    pub(crate) fn ratings(&self) -> Vec<RoleRatings> {
        let read = |note: Note| {
            let mut parts = note.text.split('/');
            let (name, players) = (parts.next()?.to_owned(), numbers(parts.next()?)?);
            let hundredths: Vec<i32> = numbers(parts.next()?)?;
            Some(RoleRatings {
                name,
                players,
                ratings: hundredths.iter().map(|&it| it as f32 / 100.0).collect(),
            })
        };
        let notes = self.notes().into_iter();
        let ratings = notes.filter(|note| note.topic == Topic::Ratings);
        ratings.filter_map(read).collect()
    }

    pub(crate) fn warnings(&self) -> Vec<Note> {
        let notes = self.notes().into_iter();
        notes.filter(|note| note.topic == Topic::Warning).collect()
    }

    pub(crate) fn dues(&self) -> Vec<Due> {
        let due = |note: Note| match note.topic {
            Topic::Plan(player, cycle) => Some(Due { player, cycle }),
            _ => None,
        };
        self.notes().into_iter().filter_map(due).collect()
    }

    /// A stretch begins no sooner than the half in which it ends, and the next plan cuts it short.
    pub(crate) fn spending(&self, half: Option<Cycles>) -> Vec<Spending> {
        let read = |(cycle, text)| Some((cycle, StaminaPlan::read(text)?));
        let plans: Vec<_> = self.freeforms().filter_map(read).collect();
        let mut stretches = Vec::new();
        for (index, (given, plan)) in plans.iter().enumerate() {
            let replaced = plans.get(index + 1).map_or(Cycles::MAX, |next| next.0);
            for (player, end) in plan.entries() {
                let half_start = half.map_or(end, |half| end.saturating_sub(1) / half * half);
                let (from, to) = (half_start.max(*given), end.min(replaced));
                stretches.extend((from < to).then_some(Spending { player, from, to }));
            }
        }
        stretches
    }

    pub(crate) fn inferences(&self) -> Vec<Inference> {
        let told = self.said.iter().flat_map(|(cycle, said)| {
            let types = wording::types_in(said).into_iter();
            types.map(|(player, kind)| Inference {
                cycle: *cycle,
                player,
                r#type: kind,
            })
        });
        told.collect()
    }

    /// Much is said twice, in case a player has lost it.
    fn without_repeats(&self) -> Vec<&(Cycles, Message)> {
        let (mut briefing, mut types) = (None, BTreeMap::new());
        let mut previous = None;
        let is_new = |(_, said): &&(Cycles, Message)| {
            let named = wording::types_in(said);
            let news = named
                .iter()
                .filter(|&&(shirt, kind)| types.insert(shirt, kind) != Some(kind));
            match said {
                Message::Freeform(text) if Briefing::read(text).is_some() => {
                    briefing.replace(text.clone()).as_ref() != Some(text)
                }
                _ if !named.is_empty() => news.count() > 0,
                _ => previous.replace(said.clone()).as_ref() != Some(said),
            }
        };
        self.said.iter().filter(is_new).collect()
    }

    pub(crate) fn remarks(&self) -> Vec<Remark> {
        let notes = self.notes();
        let mut remarks: Vec<Remark> = notes.iter().filter_map(wording::of_note).collect();
        let messages = self.without_repeats().into_iter();
        remarks
            .extend(messages.filter_map(|(cycle, said)| wording::of_message(*cycle, said, &notes)));
        remarks.sort_by_key(|remark| remark.cycle);
        remarks
    }
}
