//! The one way out for the coach language: merges messages, and keeps to the server's quotas.

use std::mem::{Discriminant, discriminant};

use elftal_common::geometry::Cycles;
use elftal_common::protocol::PlayMode;
use elftal_common::protocol::clang::{Briefing, Ids, Message, Note};

use crate::Game;

/// Messages are merged only up to this many characters, well inside a datagram.
const MAX_MERGED: usize = 4000;
/// The most messages that wait; beyond that the oldest is dropped.
const CAPACITY: usize = 4096;
/// Cycles allowed for a command to reach the server.
const TRAVEL: Cycles = 2;

#[derive(Clone, Default)]
pub(crate) struct Queue {
    waiting: Vec<Message>,
    /// What may have been counted against a quota, and when.
    counted: Vec<(Discriminant<Message>, Cycles)>,
    freeforms: i64,
    /// What is said a second time when that costs nothing, since a player may have lost it. Of
    /// messages whose order matters it holds only the last, so that a repeat undoes nothing.
    repeats: Vec<Message>,
}

fn edits_rules(message: &Message) -> bool {
    matches!(
        message,
        Message::Define(_) | Message::Rule(_) | Message::Delete(_)
    )
}

fn is_briefing(message: &Message) -> bool {
    matches!(message, Message::Freeform(text) if Briefing::read(text).is_some())
}

/// Whether two messages must reach the players in the order in which they were given.
fn ordered(a: &Message, b: &Message) -> bool {
    let are_alike = discriminant(a) == discriminant(b) && is_briefing(a) == is_briefing(b);
    are_alike || edits_rules(a) && edits_rules(b)
}

/// Puts `new` into `old` if one message can say both, and otherwise gives it back.
fn merge(old: &mut Message, new: Message) -> Option<Message> {
    if old.to_string().len() + new.to_string().len() > MAX_MERGED {
        return Some(new);
    }
    match (old, new) {
        (Message::Define(old), Message::Define(new)) => old.extend(new),
        (Message::Rule(old), Message::Rule(new)) => old.extend(new),
        (Message::Meta(old), Message::Meta(new)) => old.extend(new),
        (Message::Info(old), Message::Info(new)) | (Message::Advice(old), Message::Advice(new)) => {
            old.extend(new)
        }
        (Message::Delete(Ids::Named(old)), Message::Delete(Ids::Named(new))) => old.extend(new),
        (Message::Delete(old), Message::Delete(_)) => *old = Ids::All,
        (Message::Freeform(old), Message::Freeform(new))
            if Briefing::read(old).and(Briefing::read(&new)).is_some() =>
        {
            *old = new
        }
        (_, new) => return Some(new),
    }
    None
}

impl Queue {
    pub(crate) fn push(&mut self, message: Message) {
        let unmerged = match self.waiting.iter_mut().rfind(|old| ordered(old, &message)) {
            Some(old) => merge(old, message),
            None => Some(message),
        };
        self.waiting.extend(unmerged);
        if self.waiting.len() > CAPACITY {
            log::warn!(target: "talk", "too much to say; dropped {}", self.waiting.remove(0));
        }
    }

    /// The message to send in this step, if any may go.
    pub(crate) fn next(&mut self, game: &Game) -> Option<Message> {
        let (server, now) = (&game.params.server, game.time.cycle);
        // The server's windows are fixed and ours slides, so ours holds wherever theirs begin.
        let window = server.clang_win_size.max(0).unsigned_abs() + TRAVEL;
        self.counted
            .retain(|&(_, cycle)| now.saturating_sub(cycle) <= window);
        let ready = (0..self.waiting.len()).filter(|&index| {
            let message = &self.waiting[index];
            self.allows(message, game)
                && !self.waiting[..index]
                    .iter()
                    .any(|earlier| ordered(earlier, message))
        });
        // A player who comes back needs the plan sooner than a file of rules.
        let fresh = ready.min_by_key(|&index| !is_briefing(&self.waiting[index]));
        if let Some(repeat) = self.take_repeat(fresh, game) {
            return self.count(repeat, game);
        }
        let message = self.waiting.remove(fresh?);
        let said = self.count(message, game)?;
        self.keep_for_repeat(said.clone());
        Some(said)
    }

    /// A freeform message that must not wait: it goes in this step of a stoppage, or not at all.
    pub(crate) fn at_once(&mut self, message: Message, game: &Game) -> Option<Message> {
        let allowed = game.is_stopped() && self.has_freeforms_left(1, game);
        allowed.then(|| self.count(message, game))?
    }

    /// A repeat goes after what is `fresh`, unless that would take its place.
    fn take_repeat(&mut self, fresh: Option<usize>, game: &Game) -> Option<Message> {
        // Advice lasts for a time from when it is heard, so a late repeat would prolong it.
        let may_go_now = game.is_calm() && fresh.is_none();
        self.repeats
            .retain(|repeat| may_go_now || !matches!(repeat, Message::Advice(_)));
        let goes_first = |repeat: &Message| {
            fresh.is_none_or(|fresh| edits_rules(repeat) && edits_rules(&self.waiting[fresh]))
        };
        let is_free = |repeat: &Message| match repeat {
            // Half of the allowance is kept for what has not been said yet.
            Message::Freeform(_) => self.allows(repeat, game) && self.has_freeforms_left(2, game),
            _ => game.is_calm(),
        };
        let due = |repeat: &Message| goes_first(repeat) && is_free(repeat);
        let index = self.repeats.iter().position(due)?;
        Some(self.repeats.remove(index))
    }

    fn keep_for_repeat(&mut self, said: Message) {
        if matches!(said, Message::Meta(_) | Message::Freeform(_)) && !is_briefing(&said) {
            return;
        }
        match self.repeats.iter_mut().find(|old| ordered(old, &said)) {
            Some(old) => {
                if let Some(unmerged) = merge(old, said) {
                    *old = unmerged;
                }
            }
            None => self.repeats.push(said),
        }
    }

    /// Counts a message that is about to go against its quota.
    fn count(&mut self, message: Message, game: &Game) -> Option<Message> {
        let (server, now) = (&game.params.server, game.time.cycle);
        if let Message::Freeform(text) = &message {
            if text.len() as i64 > server.say_coach_msg_size.into() {
                log::warn!(target: "talk", "too long for this server: {message}");
                return None;
            }
            self.freeforms += 1;
        } else if !game.is_calm() {
            self.counted.push((discriminant(&message), now));
        }
        if !matches!(&message, Message::Freeform(text) if Note::is_in(text)) {
            log::info!(target: "talk", "saying {message}");
        }
        Some(message)
    }

    fn allows(&self, message: &Message, game: &Game) -> bool {
        let server = &game.params.server;
        let quota = match message {
            Message::Define(_) => server.clang_define_win,
            Message::Rule(_) => server.clang_rule_win,
            Message::Delete(_) => server.clang_del_win,
            Message::Info(_) => server.clang_info_win,
            Message::Advice(_) => server.clang_advice_win,
            Message::Meta(_) => server.clang_meta_win,
            // A briefing may race the restart, since it is said twice.
            Message::Freeform(_) if game.is_stopped() && is_briefing(message) => {
                return self.has_freeforms_left(1, game);
            }
            Message::Freeform(_) => return self.allows_freeform(game),
            Message::Unsupported => return false,
        };
        let used = self
            .counted
            .iter()
            .filter(|(kind, _)| *kind == discriminant(message));
        game.is_calm() || (used.count() as i64) < quota.into()
    }

    /// A freeform message that skips the line, if the server is sure to accept one now.
    pub(crate) fn aside(&mut self, message: Message, game: &Game) -> Option<Message> {
        (self.allows_freeform(game)).then(|| self.count(message, game))?
    }

    pub(crate) fn freeforms_left(&self, game: &Game) -> usize {
        let allowance = usize::try_from(game.params.server.say_coach_cnt_max);
        allowance.map_or(usize::MAX, |all| {
            all.saturating_sub(self.freeforms as usize)
        })
    }

    pub(crate) fn allows_freeform(&self, game: &Game) -> bool {
        let server = &game.params.server;
        let [wait, period] =
            [server.freeform_wait_period, server.freeform_send_period].map(i64::from);
        let (played, travel) = (i64::from(game.mode_age), i64::from(TRAVEL));
        // A coach who joined during open play does not know how long it has lasted.
        let in_window = game.mode == PlayMode::PlayOn
            && game.knows_mode
            && played > wait
            && (travel..period - travel).contains(&(played % wait.max(1)));
        (game.is_calm() || in_window) && self.has_freeforms_left(1, game)
    }

    /// Whether less than one in `parts` of the allowance is used.
    fn has_freeforms_left(&self, parts: i64, game: &Game) -> bool {
        let allowance = i64::from(game.params.server.say_coach_cnt_max);
        allowance < 0 || self.freeforms * parts < allowance
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn queue(texts: &[&str]) -> Queue {
        let mut queue = Queue::default();
        texts
            .iter()
            .for_each(|text| queue.push(text.parse().unwrap()));
        queue
    }

    /// What is sent, and when, in 700 cycles of open play.
    fn in_open_play(mut queue: Queue) -> Vec<(Cycles, String)> {
        let mut game = Game::new(Default::default());
        (game.mode, game.knows_mode) = (PlayMode::PlayOn, true);
        let sent = (1..700).filter_map(|cycle| {
            (game.time.cycle, game.mode_age) = (cycle, cycle);
            Some((cycle, queue.next(&game)?.to_string()))
        });
        sent.collect()
    }

    #[test]
    fn merges_only_what_keeps_its_order_and_waits_for_quotas() {
        let texts = [
            "(delete A)",
            "(meta (ver 8))",
            "(delete B)",
            "(rule (on C))",
            "(delete C)",
            "(rule (on D))",
        ];
        let expected = [
            (1, "(delete (A B))"),
            (2, "(meta (ver 8))"),
            (3, "(rule (on (C)))"),
            (304, "(delete (C))"),
            (306, "(rule (on (D)))"),
        ];
        assert_eq!(
            in_open_play(queue(&texts)),
            expected.map(|(cycle, text)| (cycle, text.to_owned()))
        );
    }

    #[test]
    fn only_the_latest_briefing_goes_and_only_in_the_freeform_window() {
        let [old, new] = [
            "(freeform \"elftal1 0 ? 0.00\")",
            "(freeform \"elftal1 1 ? -0.50 9\")",
        ];
        assert_eq!(
            in_open_play(queue(&[old, new])),
            [602, 603].map(|cycle| (cycle, new.to_owned()))
        );
    }

    #[test]
    fn in_a_stoppage_each_edit_of_the_rules_is_said_twice_before_the_next() {
        let (mut queue, game) = (
            queue(&["(delete A)", "(rule (on B))"]),
            Game::new(Default::default()),
        );
        let said: Vec<_> = std::iter::from_fn(|| Some(queue.next(&game)?.to_string())).collect();
        assert_eq!(
            said,
            [
                "(delete (A))",
                "(delete (A))",
                "(rule (on (B)))",
                "(rule (on (B)))"
            ]
        );
    }
}
