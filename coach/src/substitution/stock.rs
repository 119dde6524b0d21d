//! The changes and the types that the server still allows.

use std::collections::VecDeque;

use elftal_common::params::{Params, PlayerTypeId};
use elftal_common::protocol::{Ack, Command, Message, PlayMode, Shirt, TypeChange};

use crate::Game;

/// How many players the server lets have this type in one match.
pub(crate) fn copies(kind: PlayerTypeId, params: &Params) -> usize {
    match kind == PlayerTypeId::default() && params.player.allow_mult_default_type {
        true => usize::MAX,
        false => params.player.pt_max.max(0) as usize,
    }
}

/// The command that gives one of our players a type.
pub(crate) fn change(shirt: Shirt, kind: PlayerTypeId) -> Command {
    Command::ChangePlayerType {
        team: None,
        shirt,
        change: TypeChange::Type(kind),
    }
}

/// The types that may still come on, once for each player who may have them.
pub(super) fn unused(used: &[PlayerTypeId], game: &Game) -> Vec<PlayerTypeId> {
    let params = &game.params;
    let left = |id: PlayerTypeId| {
        let taken = used.iter().filter(|&&other| other == id).count();
        std::iter::repeat_n(
            id,
            copies(id, params).saturating_sub(taken).min(Shirt::COUNT),
        )
    };
    game.offered_types()
        .flat_map(|kind| left(kind.id))
        .collect()
}

#[derive(Clone)]
struct Request {
    shirt: Shirt,
    new: PlayerTypeId,
}

#[derive(Clone, Default)]
pub(super) struct Stock {
    /// The types that are used up without being on the pitch.
    retired: Vec<PlayerTypeId>,
    /// By shirt: the types before the latest message, whoever asked for the change in it.
    worn: [Option<PlayerTypeId>; Shirt::COUNT],
    /// The changes that the server has yet to answer, the oldest first.
    asked: VecDeque<Request>,
    made: usize,
}

impl Stock {
    pub(super) fn types(&self, game: &Game) -> Vec<PlayerTypeId> {
        let asked = self.asked.iter().map(|request| &request.new);
        let playing = game.our_types.iter().flatten();
        let used: Vec<_> = playing.chain(&self.retired).chain(asked).copied().collect();
        unused(&used, game)
    }

    pub(super) fn changes(&self, game: &Game) -> usize {
        let allowed = game.params.player.subs_max.max(0) as usize;
        (allowed.saturating_sub(self.made)).saturating_sub(self.asked.len())
    }

    pub(super) fn made(&self) -> usize {
        self.made
    }

    pub(super) fn ask(&mut self, shirt: Shirt, new: PlayerTypeId) {
        self.asked.push_back(Request { shirt, new });
    }

    pub(crate) fn has_asked_for(&self, shirt: Shirt) -> bool {
        self.asked.iter().any(|request| request.shirt == shirt)
    }

    /// What has no answer when play goes on has been lost.
    pub(super) fn next_step(&mut self, game: &Game) {
        if game.mode == PlayMode::PlayOn {
            self.asked.clear();
        }
    }

    fn confirm(&mut self, shirt: Shirt, old: &[Option<PlayerTypeId>]) -> Shirt {
        self.made = self.made.saturating_add(1);
        self.asked.retain(|asked| asked.shirt != shirt);
        self.retired.extend(old[shirt.index()]);
        shirt
    }

    /// Follows the server's answers, and gives the player whose change it has just made.
    /// A coach who has joined late learns only from refusals what was used before him.
    pub(super) fn read(&mut self, message: &Message, game: &Game) -> Option<Shirt> {
        let old = std::mem::replace(&mut self.worn, game.our_types);
        match message {
            Message::PlayerTypeChanged(shirt, Some(_)) if game.time.cycle > 0 => {
                return Some(self.confirm(*shirt, &old));
            }
            Message::Ok(Ack::ChangePlayerType {
                shirt,
                change: TypeChange::Type(_),
                ..
            }) if self.has_asked_for(*shirt) => return Some(self.confirm(*shirt, &old)),
            Message::Warning(why) => match why.as_str() {
                "no_subs_left" | "cannot_sub_while_penalty_shootouts" => self.made = usize::MAX,
                "no_left_of_that_type" | "max_of_that_type_on_field" => {
                    let refused = self.asked.pop_front();
                    self.retired.extend(refused.map(|request| request.new));
                }
                _ => {}
            },
            _ => {}
        }
        None
    }
}
