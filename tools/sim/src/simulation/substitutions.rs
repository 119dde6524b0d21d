//! Player types and substitutions.

use elftal_common::geometry::Side;
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Ack, Card, Message, PlayMode, Shirt, TeamName, TypeChange};

use super::{ClientId, Simulation, player_index};

#[derive(Clone, Default)]
pub(super) struct Substitutions {
    count: i32,
    /// Every type that has played since kick-off, once for each time that it came on.
    used: Vec<PlayerTypeId>,
}

pub(super) fn warning(text: &str) -> Message {
    Message::Warning(text.into())
}

impl Simulation {
    fn squad(&self, side: Side) -> impl Iterator<Item = &crate::player::Player> {
        self.players
            .iter()
            .filter(move |player| player.side == side && player.joined)
    }

    /// Carries out and answers a `change_player_type`. Only the trainer names a team; `shirt` is `None` for a number that no shirt has.
    pub(crate) fn change_type(
        &mut self,
        client_id: ClientId,
        team: Option<TeamName>,
        shirt: Option<Shirt>,
        change: TypeChange,
    ) {
        let side = match client_id {
            ClientId::Coach(side) => self.check_substitution(side, shirt, change).map(|()| side),
            _ => (team.and_then(|team| self.side_named(team)))
                .ok_or_else(|| warning("no_team_found").into()),
        };
        let reply = match side.and_then(|side| self.change_player(side, shirt, change)) {
            Ok(shirt) => Message::Ok(Ack::ChangePlayerType {
                team,
                shirt,
                change,
            }),
            Err(refusal) => *refusal,
        };
        self.send(client_id, reply);
    }

    /// The rules that bind a coach but not the trainer.
    fn check_substitution(
        &self,
        side: Side,
        shirt: Option<Shirt>,
        change: TypeChange,
    ) -> Result<(), Box<Message>> {
        let (rules, made) = (&self.params.player, &self.substitutions[side.index()]);
        let refusal = match change {
            TypeChange::Goalie if self.mode == PlayMode::PlayOn => {
                "cannot_change_goalie_while_playon"
            }
            TypeChange::Goalie
                if matches!(
                    self.mode,
                    PlayMode::PenaltyReady(_) | PlayMode::PenaltyTaken(_)
                ) =>
            {
                "cannot_change_goalie_while_penalty_taken"
            }
            TypeChange::Goalie => return Ok(()),
            _ if self.mode == PlayMode::PlayOn => "cannot_sub_while_playon",
            _ if self.params.server.half_time >= 0 && self.is_past_extra_time() => {
                "cannot_sub_while_penalty_shootouts"
            }
            _ if made.count >= rules.subs_max => "no_subs_left",
            TypeChange::Type(kind)
                if kind == PlayerTypeId::default() && rules.allow_mult_default_type =>
            {
                return Ok(());
            }
            TypeChange::Type(kind) => {
                let used = made.used.iter().filter(|used| **used == kind).count();
                let others = self
                    .squad(side)
                    .filter(|player| {
                        player.kind_chosen && player.kind == kind && Some(player.shirt) != shirt
                    })
                    .count();
                let exists = self.squad(side).any(|player| Some(player.shirt) == shirt);
                match (
                    used > 0 && used as i32 >= rules.pt_max,
                    exists && others as i32 >= rules.pt_max,
                ) {
                    (true, _) => "no_left_of_that_type",
                    (false, true) => "max_of_that_type_on_field",
                    (false, false) => return Ok(()),
                }
            }
        };
        Err(warning(refusal).into())
    }

    /// Gives the shirt that was changed.
    fn change_player(
        &mut self,
        side: Side,
        shirt: Option<Shirt>,
        change: TypeChange,
    ) -> Result<Shirt, Box<Message>> {
        let has_keeper = (self.squad(side)).any(|player| player.on_pitch && player.goalie);
        match change {
            TypeChange::Type(kind) if kind.index() >= self.params.types.len() => {
                return Err(Message::Error("out_of_range_player_type".into()).into());
            }
            TypeChange::Goalie if has_keeper => {
                return Err(Message::Error("goalie_already_exists".into()).into());
            }
            _ => {}
        }
        let shirt = (self.squad(side))
            .filter(|player| player.on_pitch || change != TypeChange::Goalie)
            .map(|player| player.shirt)
            .find(|&worn| Some(worn) == shirt)
            .ok_or_else(|| warning("no_such_player"))?;
        match change {
            TypeChange::Type(kind) => self.substitute(player_index(side, shirt), kind),
            TypeChange::Goalie => {
                self.players[player_index(side, shirt)].goalie = true;
                self.tell_sides(|_| Some(Message::KeeperNamed(side, shirt)));
            }
        }
        Ok(shirt)
    }

    fn substitute(&mut self, index: usize, kind: PlayerTypeId) {
        let player = &mut self.players[index];
        (player.kind, player.kind_chosen) = (kind, true);
        player.card.take_if(|card| *card == Card::Yellow);
        let (side, shirt) = (player.side, player.shirt);
        self.refresh(index);
        if self.time.cycle > 0 {
            self.substitutions[side.index()].count += 1;
            self.substitutions[side.index()].used.push(kind);
        }
        self.remarks.push((
            self.time,
            format!("(change_player_type {} {shirt} {kind})", side.letter()),
        ));
        self.tell_sides(|listener| {
            Some(Message::PlayerTypeChanged(
                shirt,
                (listener == side).then_some(kind),
            ))
        });
    }

    fn tell_sides(&mut self, message: impl Fn(Side) -> Option<Message>) {
        let players = self
            .players
            .iter()
            .enumerate()
            .map(|(index, player)| (ClientId::Player(index), player.side));
        let client_ids: Vec<(ClientId, Side)> = players
            .chain(Side::BOTH.map(|side| (ClientId::Coach(side), side)))
            .filter(|(client_id, _)| self.is_connected(*client_id))
            .collect();
        self.outbox.extend(
            client_ids
                .into_iter()
                .filter_map(|(client_id, side)| Some((client_id, message(side)?))),
        );
    }

    /// At the first kick-off, whoever has no chosen type gets the lowest free one, keeper first.
    pub(crate) fn settle_types(&mut self) {
        let (rules, server) = (&self.params.player, &self.params.server);
        let (exempt, limit) = (
            rules.allow_mult_default_type
                || (server.nr_normal_halfs == 0 && server.nr_extra_halfs == 0),
            rules.pt_max,
        );
        for side in Side::BOTH {
            let mut used: Vec<PlayerTypeId> = self
                .squad(side)
                .filter(|player| player.kind_chosen)
                .map(|player| player.kind)
                .collect();
            let mut unchosen: Vec<(bool, Shirt)> = self
                .squad(side)
                .filter(|player| !player.kind_chosen && !exempt)
                .map(|player| (!player.goalie, player.shirt))
                .collect();
            unchosen.sort_unstable();
            for (_, shirt) in unchosen {
                let mut ids = self.params.types.iter().map(|kind| kind.id);
                let Some(kind) =
                    ids.find(|id| (used.iter().filter(|used| *used == id).count() as i32) < limit)
                else {
                    break;
                };
                used.push(kind);
                if kind != PlayerTypeId::default() {
                    self.substitute(player_index(side, shirt), kind);
                }
            }
            self.substitutions[side.index()].used = used;
        }
    }
}
