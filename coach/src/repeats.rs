//! What the coach says a second time, since a datagram may be lost on its way to the server or to any player.

use elftal_common::geometry::Cycles;
use elftal_common::protocol::{Ack, Command, Heard, Message, PlayMode, Shirt, TypeChange};
use elftal_common::talk::{RuleSheet, Squad};
use elftal_common::world::Team;

use crate::{Desk, Game};

/// The steps after which a command without an answer has been lost.
const ANSWER_WAIT: Cycles = 2;
/// Before the kick-off, the steps without a change after which the squad is worth a freeform message.
const SETTLED: Cycles = 3;
/// The steps in which a request for a rule gets no second answer.
const ANSWER_PAUSE: Cycles = 15;

#[derive(Clone, Default)]
pub(crate) struct Repeats {
    /// The substitutions that the server has not answered, each with the steps since.
    unanswered: Vec<(Command, Cycles)>,
    /// The same for the tiles of the logo.
    tiles: Vec<(Command, Cycles)>,
    /// The keeper with whom the team started. He goes before a stand-in when he comes back.
    first_keeper: Option<Shirt>,
    squad: Squad,
    unchanged: Cycles,
    squad_is_told: bool,
    /// The requests for rules that were answered lately, each with the steps since.
    answered: Vec<(String, Cycles)>,
}

/// The shirt that a command gives a new type.
fn substituted(command: &Command) -> Option<Shirt> {
    match command {
        Command::ChangePlayerType {
            shirt,
            change: TypeChange::Type(_),
            ..
        } => Some(*shirt),
        _ => None,
    }
}

/// The server's answer to a command that carries a tile of the logo.
fn tile_echo(command: &Command) -> Option<String> {
    match command {
        Command::TeamGraphic { column, row, .. } => Some(format!("team_graphic {column} {row}")),
        _ => None,
    }
}

/// Keeps the `commands` that are `wanted` until they are answered, and sends each once more if it is not.
fn follow(
    unanswered: &mut Vec<(Command, Cycles)>,
    wanted: impl Fn(&Command) -> bool,
    may_repeat: bool,
    commands: &mut Vec<Command>,
) {
    let new = commands.iter().filter(|command| wanted(command));
    let new: Vec<_> = new.map(|command| (command.clone(), 0)).collect();
    let lost = unanswered.extract_if(.., |(_, steps)| {
        *steps = steps.saturating_add(1);
        *steps >= ANSWER_WAIT && may_repeat
    });
    commands.extend(lost.map(|(command, _)| command));
    unanswered.extend(new);
}

impl Repeats {
    pub(crate) fn read(
        &mut self,
        message: &Message,
        rules: &RuleSheet,
        game: &Game,
        desk: &mut Desk,
    ) {
        match message {
            Message::PlayerTypeChanged(shirt, Some(_))
            | Message::Ok(Ack::ChangePlayerType { shirt, .. }) => self
                .unanswered
                .retain(|(command, _)| substituted(command) != Some(*shirt)),
            Message::Ok(Ack::Echo(echo)) => self
                .tiles
                .retain(|(tile, _)| tile_echo(tile).as_ref() != Some(echo)),
            Message::Warning(_) => self.unanswered.clear(),
            Message::Error(why) if why == crate::game::PLAY_IS_ON => self.squad_is_told = false,
            Message::Hear(_, Heard::Player { team, text, .. }) if *team == game.team => {
                let answer = rules.answer(text, &game.params);
                if !answer.is_empty() && self.answered.iter().all(|(asked, _)| asked != text) {
                    self.answered.push((text.clone(), 0));
                    answer.into_iter().for_each(|part| desk.say(part));
                }
            }
            _ => {}
        }
    }

    /// Call it in each step, after the analysers.
    pub(crate) fn see(&mut self, game: &Game, desk: &mut Desk) {
        self.answered.retain_mut(|(_, steps)| {
            *steps += 1;
            *steps < ANSWER_PAUSE
        });
        self.follow_substitutions(game, &mut desk.commands);
        let is_tile = |command: &Command| tile_echo(command).is_some();
        follow(
            &mut self.tiles,
            is_tile,
            game.mode == PlayMode::BeforeKickOff,
            &mut desk.commands,
        );
        self.follow_squad(game);
        let is_settled = game.time.cycle > 0 || self.unchanged >= SETTLED;
        // A squad that crossed the announcement of a change would undo it for the players.
        let is_changing = desk
            .commands
            .iter()
            .any(|command| substituted(command).is_some());
        if !self.squad_is_told && is_settled && !is_changing && self.unanswered.is_empty() {
            let said = desk.queue.at_once(self.squad.message(), game);
            self.squad_is_told = said.is_some();
            desk.commands
                .extend(said.map(|said| Command::Advise(said.to_string())));
        }
    }

    /// Before the kick-off the line-up asks again by itself.
    fn follow_substitutions(&mut self, game: &Game, commands: &mut Vec<Command>) {
        if !game.allows_type_changes() {
            commands.retain(|command| substituted(command).is_none());
            return self.unanswered.clear();
        }
        let counts = |command: &Command| substituted(command).is_some() && game.time.cycle > 0;
        follow(&mut self.unanswered, counts, game.is_stopped(), commands);
    }

    fn follow_squad(&mut self, game: &Game) {
        let keepers = || {
            let ours = game.now.team(Team::Ours);
            ours.filter(|player| player.keeper)
                .map(|keeper| keeper.shirt)
        };
        self.first_keeper = self.first_keeper.or(keepers().next());
        let first = keepers().find(|shirt| Some(*shirt) == self.first_keeper);
        let mut squad = Squad::default();
        (squad.keeper, squad.types) = (first.or(keepers().next()), game.our_types);
        if squad != self.squad || game.newcomer {
            (self.squad, self.unchanged, self.squad_is_told) = (squad, 0, false);
        } else {
            self.unchanged = self.unchanged.saturating_add(1);
        }
    }
}
