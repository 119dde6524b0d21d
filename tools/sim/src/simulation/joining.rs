//! Letting clients in.

use elftal_common::geometry::Side;
use elftal_common::protocol::{Ack, Card, Command, Message, PlayMode, Shirt, TeamName};

use super::{ClientId, Simulation, player_index};

/// Before 3, rcssserver lets a player in and shows him nothing.
const PLAYER_VERSIONS: std::ops::RangeInclusive<u8> = 3..=19;
const COACH_VERSIONS: std::ops::RangeInclusive<u8> = 7..=19;
/// From this protocol on, a player has `synch_see` without asking.
const SYNCH_SEE_PROTOCOL: u8 = 18;

/// What a client is, which shows from the port that he greets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClientKind {
    Player,
    Trainer,
    Coach,
}

impl Simulation {
    /// Lets a client in and sends him the rules, or gives the error to answer with.
    pub(crate) fn join(
        &mut self,
        client_kind: ClientKind,
        greeting: &Command,
    ) -> Result<ClientId, &'static str> {
        let (client_id, welcome) = match (client_kind, greeting) {
            (ClientKind::Coach | ClientKind::Trainer, Command::Init { version, .. })
                if !COACH_VERSIONS.contains(version) =>
            {
                return Err("illegal_client_version");
            }
            (
                ClientKind::Player,
                &Command::Init {
                    team: Some(team),
                    version,
                    goalie,
                    ..
                },
            ) => self.new_player(team, version, goalie)?,
            (ClientKind::Player, &Command::Reconnect(team, shirt)) => {
                self.returning_player(team, shirt)?
            }
            (
                ClientKind::Coach,
                &Command::Init {
                    team: Some(team), ..
                },
            ) => {
                let side = self.side_named(team).ok_or("no_such_team")?;
                if std::mem::replace(&mut self.coaches[side.index()].present, true) {
                    return Err("already_have_coach");
                }
                (ClientId::Coach(side), Message::CoachInit(Some(side)))
            }
            (ClientKind::Trainer, Command::Init { .. }) => {
                if !(self.params.server.coach || self.params.server.coach_w_referee) {
                    return Err("connected_offline_coach_without_coach_mode");
                }
                if std::mem::replace(&mut self.trainer.present, true) {
                    return Err("already_have_offline_coach");
                }
                (ClientId::Trainer, Message::CoachInit(None))
            }
            (_, Command::Init { .. }) => return Err("illegal_command_form"),
            _ => return Err("only_init_allowed_on_init_port"),
        };
        self.send(client_id, welcome);
        self.brief(client_id);
        if let (ClientId::Player(index), Command::Init { .. }) = (client_id, greeting)
            && self.players[index].synch_see
        {
            self.send(client_id, Message::Ok(Ack::Echo("synch_see".into())));
        }
        Ok(client_id)
    }

    pub(crate) fn side_named(&self, team: TeamName) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .find(|side| self.score.names[side.index()] == Some(team))
    }

    fn new_player(
        &mut self,
        team: TeamName,
        version: u8,
        goalie: bool,
    ) -> Result<(ClientId, Message), &'static str> {
        let server = &self.params.server;
        if [&server.fixed_teamname_l, &server.fixed_teamname_r]
            .iter()
            .any(|fixed| *fixed == team.as_str())
        {
            return Err("conflict_with_fixed_teamname");
        }
        let free = Side::BOTH
            .into_iter()
            .find(|side| self.score.names[side.index()].is_none());
        let side = self.side_named(team).or(free).ok_or("no_more_team")?;
        let squad = || self.players.iter().filter(|player| player.side == side);
        let second_keeper = goalie && squad().any(|player| player.goalie);
        let vacancy = squad()
            .find(|player| !player.joined)
            .filter(|_| !second_keeper && PLAYER_VERSIONS.contains(&version));
        let shirt = vacancy
            .ok_or("no_more_player_or_goalie_or_illegal_client_version")?
            .shirt;
        let index = player_index(side, shirt);
        self.score.names[side.index()] = Some(team);
        let player = &mut self.players[index];
        (
            player.joined,
            player.on_pitch,
            player.version,
            player.goalie,
        ) = (true, true, version, goalie);
        player.synch_see = version >= SYNCH_SEE_PROTOCOL;
        self.refresh(index);
        Ok((
            ClientId::Player(index),
            Message::Init {
                side,
                shirt,
                mode: self.mode,
            },
        ))
    }

    fn returning_player(
        &mut self,
        team: TeamName,
        shirt: Shirt,
    ) -> Result<(ClientId, Message), &'static str> {
        if self.mode == PlayMode::PlayOn {
            return Err("cannot_reconnect_while_playon");
        }
        let side = self.side_named(team).ok_or("no_such_team_or_player")?;
        let player = &mut self.players[player_index(side, shirt)];
        match (player.joined, player.card) {
            (false, _) => Err("no_such_team_or_player"),
            (true, Some(Card::Red)) => Err("red_carded_player"),
            (true, _) => {
                (player.on_pitch, player.unseen) = (true, 0);
                Ok((
                    ClientId::Player(player_index(side, shirt)),
                    Message::Reconnect {
                        side,
                        mode: self.mode,
                    },
                ))
            }
        }
    }

    pub(crate) fn rules(&self) -> Vec<Message> {
        let rules = [
            Message::ServerParams(self.params.server.clone().into()),
            Message::PlayerParams(self.params.player.clone().into()),
        ];
        rules
            .into_iter()
            .chain(
                self.params
                    .types
                    .iter()
                    .map(|kind| Message::PlayerType(kind.clone().into())),
            )
            .collect()
    }

    fn brief(&mut self, client_id: ClientId) {
        let side = match client_id {
            ClientId::Player(index) => Some(self.players[index].side),
            ClientId::Coach(side) => Some(side),
            ClientId::Trainer => None,
        };
        let mut messages = self.rules();
        let changed = self
            .players
            .iter()
            .filter(|player| side.is_some() && player.kind != Default::default());
        messages.extend(changed.map(|player| {
            Message::PlayerTypeChanged(
                player.shirt,
                (Some(player.side) == side).then_some(player.kind),
            )
        }));
        if let ClientId::Coach(_) = client_id {
            let players = self.active().into_iter();
            let speakers = players.filter(|&index| self.players[index].clang != [0; 2]);
            messages.extend(speakers.map(|index| self.clang_version(index)));
        }
        self.outbox
            .extend(messages.into_iter().map(|message| (client_id, message)));
    }

    pub(super) fn clang_version(&self, index: usize) -> Message {
        let player = &self.players[index];
        Message::ClangVersion {
            team: self.name_for(player.side, None),
            shirt: player.shirt,
            goalie: player.goalie,
            versions: player.clang,
        }
    }

    /// A team's name as a member of `viewer` is told it.
    pub(crate) fn name_for(&self, side: Side, viewer: Option<Side>) -> TeamName {
        let server = &self.params.server;
        let fixed = if side == Side::Left {
            &server.fixed_teamname_l
        } else {
            &server.fixed_teamname_r
        };
        let hidden = (viewer == Some(side.opposite()) && !fixed.is_empty())
            .then(|| fixed.parse().ok())
            .flatten();
        hidden
            .or(self.score.names[side.index()])
            .unwrap_or_default()
    }
}
