//! Finding one's side and shirt when the server's answer to `init` was lost.
//!
//! The server never repeats that answer, and joining again would use up a seat. But it lets a
//! player attend to anyone except himself, shows the result in `sense_body`, and gives out shirts
//! in order. So his shirt is the first that he cannot attend to.

use crate::geometry::Side;
use crate::protocol::{Command, SenseBody, Shirt, TeamRef, ViewWidth};

#[derive(Clone, Debug)]
pub(super) struct RollCall {
    /// The teammate being asked for; at first `None`, which asks for the left team's number 1.
    asked: Option<Shirt>,
    side: Side,
    /// The count of `attentionto` commands before the first question.
    count_before: u32,
}

impl RollCall {
    pub(super) fn new(body: &SenseBody) -> Self {
        Self {
            asked: None,
            side: Side::Left,
            count_before: body.counters.attention_to,
        }
    }

    /// Reads any answer in `body`, and asks the next question unless that settles it.
    pub(super) fn step(
        &mut self,
        body: &SenseBody,
        out: &mut Vec<Command>,
    ) -> Option<(Side, Shirt)> {
        if body.view == self.tag() && body.counters.attention_to != self.count_before {
            let Some((side, shirt)) = body.attention else {
                return Some((self.side, self.asked.unwrap_or(Shirt::FIRST)));
            };
            (self.side, self.asked) = match self.asked {
                // He is not the left number 1, so if he is a number 1 he is the right one.
                None => (Side::Right, Some(Shirt::FIRST)),
                Some(_) => (side, Shirt::new(shirt.number() + 1)),
            };
        }
        let whom = match self.asked {
            None => (TeamRef::Side(Side::Left), Shirt::FIRST),
            Some(shirt) => (TeamRef::Ours, shirt),
        };
        out.extend([
            Command::ChangeView(self.tag()),
            Command::AttentionTo(None),
            Command::AttentionTo(Some(whom)),
        ]);
        None
    }

    /// The view width alternates, to tell an answer to this question from one to the last.
    fn tag(&self) -> ViewWidth {
        match self.asked.map_or(0, Shirt::number) % 2 {
            0 => ViewWidth::Wide,
            _ => ViewWidth::Narrow,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Plays the server's part for one player, losing every third question.
    fn found_by(me: (Side, Shirt)) -> Option<(Side, Shirt)> {
        let mut body = SenseBody::default();
        let mut roll_call = RollCall::new(&body);
        (0..20).find_map(|cycle| {
            let mut out = Vec::new();
            let found = roll_call.step(&body, &mut out);
            for command in out.into_iter().filter(|_| cycle % 3 != 1) {
                let target = match command {
                    Command::ChangeView(view) => {
                        body.view = view;
                        continue;
                    }
                    Command::AttentionTo(Some((TeamRef::Side(side), shirt))) => Some((side, shirt)),
                    Command::AttentionTo(Some((_, shirt))) => Some((me.0, shirt)),
                    _ => None,
                };
                if target != Some(me) {
                    body.attention = target;
                    body.counters.attention_to += 1;
                }
            }
            found
        })
    }

    #[test]
    fn each_of_the_22_players_finds_himself() {
        for side in [Side::Left, Side::Right] {
            for shirt in Shirt::all() {
                assert_eq!(found_by((side, shirt)), Some((side, shirt)));
            }
        }
    }
}
