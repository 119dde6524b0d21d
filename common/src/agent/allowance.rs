//! The league allows a player four commands a cycle. He sends those that are worth most.

use serde::Deserialize;
use smallvec::SmallVec;

use crate::protocol::Command;
use crate::settings::{self, Settings};

/// A command that a player would like to send, with the share of its kind's worth that it has now.
#[derive(Clone, Debug, PartialEq)]
pub struct Wish {
    /// The command.
    pub command: Command,
    /// From 0 to 1.
    pub need: f32,
}

/// The wishes of one cycle, in the order in which they must be sent.
pub type Wishes = SmallVec<[Wish; 8]>;

impl Wish {
    pub(super) fn urgent(command: Command) -> Self {
        Self { command, need: 1.0 }
    }
}

#[derive(Clone, Deserialize)]
struct Worths {
    view: f32,
    say: f32,
    neck: f32,
    attention: f32,
    focus: f32,
    arm: f32,
    request: f32,
}

#[derive(Clone, Deserialize)]
pub(super) struct Allowance {
    most: usize,
    worth: Worths,
    /// What he sent on joining. The server may count it in the cycle of his first decision.
    #[serde(skip)]
    spent: usize,
}

impl Allowance {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("commands")
    }

    pub(super) fn spend(&mut self, commands: usize) {
        self.spent += commands;
    }

    fn worth(&self, wish: &Wish) -> f32 {
        let worth = &self.worth;
        wish.need
            * match wish.command {
                Command::Body(_) => f32::MAX,
                Command::ChangeView(_) => worth.view,
                Command::Say(_) => worth.say,
                Command::TurnNeck(_) => worth.neck,
                Command::AttentionTo(_) => worth.attention,
                Command::ChangeFocus { .. } => worth.focus,
                Command::PointTo(_) => worth.arm,
                _ => worth.request,
            }
    }

    /// Drops the wishes of least worth, until the rest may be sent.
    pub(crate) fn grant(&mut self, wishes: &mut Wishes) {
        let room = self.most.saturating_sub(std::mem::take(&mut self.spent));
        while wishes.len() > room.max(1) {
            let worths = wishes.iter().map(|wish| self.worth(wish)).enumerate();
            let least = worths.rev().min_by(|a, b| a.1.total_cmp(&b.1));
            wishes.remove(least.map_or(0, |(index, _)| index));
        }
    }
}

/// Makes a cycle's `commands` say `text` in place of his talk. If he was silent, it takes the place of
/// his last command but that of the body, so that there are never more than before, or than two.
pub fn say_instead(commands: &mut Vec<Command>, first: usize, text: String) {
    let own = &commands[first..];
    let talk = own.iter().position(|it| matches!(it, Command::Say(_)));
    let spare = || own.iter().rposition(|it| !matches!(it, Command::Body(_)));
    match talk.or_else(spare) {
        Some(index) => commands[first + index] = Command::Say(text),
        None => commands.push(Command::Say(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Angle;
    use crate::protocol::BodyCommand;

    fn granted(allowance: &mut Allowance, talk: f32) -> Vec<Command> {
        let wish = |command, need| Wish { command, need };
        let mut wishes = Wishes::from_iter([
            wish(Command::Body(BodyCommand::WAIT), 1.0),
            wish(Command::Say("talk".into()), talk),
            wish(Command::AttentionTo(None), 1.0),
            wish(Command::TurnNeck(Angle::RIGHT), 1.0),
            wish(Command::PointTo(None), 0.1),
        ]);
        allowance.grant(&mut wishes);
        wishes.into_iter().map(|wish| wish.command).collect()
    }

    #[test]
    fn the_least_needed_command_goes_and_the_rest_keep_their_order() {
        let mut allowance = Allowance::new(&Settings::default()).unwrap();
        let is_said = |commands: Vec<Command>| {
            assert!(matches!(commands[..], [Command::Body(_), _, _, _]));
            matches!(commands[1], Command::Say(_))
        };
        assert!(is_said(granted(&mut allowance, 1.0)));
        assert!(!is_said(granted(&mut allowance, 0.01)));
    }

    #[test]
    fn what_he_sent_on_joining_counts_once() {
        let mut allowance = Allowance::new(&Settings::default()).unwrap();
        allowance.spend(3);
        let first = granted(&mut allowance, 1.0);
        assert_eq!(first, [Command::Body(BodyCommand::WAIT)]);
        assert_eq!(granted(&mut allowance, 1.0).len(), 4);
    }
}
