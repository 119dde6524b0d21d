//! Carrying out a player's commands.

use elftal_common::geometry::{Absolute, Angle, Bearing, Body, Point, Side};
use elftal_common::physics::turn_inertia;
use elftal_common::protocol::{Ack, BodyCommand, Command, EarKind, Message, PlayMode, TeamRef};

use super::{ClientId, SURROUNDINGS, Simulation, player_index};

const MAX_FOCUS: f32 = 40.0;

impl Simulation {
    pub(super) fn player_command(&mut self, index: usize, command: &Command) {
        let (server, player, client_id) = (
            &self.params.server,
            &mut self.players[index],
            ClientId::Player(index),
        );
        let echo = |text: String| Message::Ok(Ack::Echo(text));
        match *command {
            Command::Body(body)
                if !player.orders.acted
                    && player.tackle_cycles == 0
                    && player.fouled_cycles == 0 =>
            {
                self.act(index, body)
            }
            // rcssserver 19 lets the two-legged form through after a kick or catch, and from the ground.
            Command::Body(body @ BodyCommand::DashLegs { .. }) if !player.orders.legs_busy => {
                self.act(index, body)
            }
            Command::Body(_) => {}
            Command::TurnNeck(turn) if player.orders.neck.is_none() => {
                let turn = turn
                    .degrees()
                    .min(server.maxneckmoment)
                    .max(server.minneckmoment);
                player.orders.neck = Some(Bearing::from_degrees(
                    (player.neck.degrees() + turn)
                        .min(server.maxneckang)
                        .max(server.minneckang),
                ));
                player.counters.turn_neck += 1;
            }
            Command::TurnNeck(_) => {}
            Command::ChangeViewLow(_) if player.synch_see => {}
            Command::ChangeView(width) | Command::ChangeViewLow(width) => {
                player.view = width;
                player.low_quality = matches!(command, Command::ChangeViewLow(_));
                let within_view = player.focus.bearing.angle().limited_to(player.cone() / 2.0);
                player.focus.bearing = Bearing::from_degrees(within_view.degrees());
                player.counters.change_view += 1;
            }
            Command::ChangeFocus { distance, turn } => {
                let bearing =
                    Bearing::<Body>::from_degrees((player.focus.bearing.angle() + turn).degrees());
                player.focus.bearing = Bearing::from_degrees(
                    bearing.angle().limited_to(player.cone() / 2.0).degrees(),
                );
                player.focus.distance = (player.focus.distance + distance).clamp(0.0, MAX_FOCUS);
                player.counters.change_focus += 1;
            }
            Command::Say(ref text) => self.say(index, text),
            Command::PointTo(target)
                if player
                    .arm
                    .is_none_or(|(_, age)| i64::from(age) >= server.point_to_ban.into()) =>
            {
                player.arm = target.map(|target| {
                    let arm = target.bearing.on_pitch(player.face()).unit() * target.distance;
                    (SURROUNDINGS.clamp(player.motion.position + arm), 0)
                });
                player.counters.point_to += 1;
            }
            Command::PointTo(_) => {}
            Command::AttentionTo(None) => {
                player.attention = None;
                player.counters.attention_to += 1;
            }
            Command::AttentionTo(Some((team, shirt))) => {
                let target = self
                    .side_meant(index, team)
                    .map(|side| (side, player_index(side, shirt)));
                if let Some((side, _)) =
                    target.filter(|&(_, other)| other != index && self.players[other].joined)
                {
                    self.players[index].attention = Some((side, shirt));
                    self.players[index].counters.attention_to += 1;
                }
            }
            Command::Ear { on, team, kind } => self.set_ears(index, on, team, kind),
            Command::Clang(versions) => {
                player.clang = versions;
                let coach = ClientId::Coach(player.side);
                self.send(
                    client_id,
                    echo(format!("clang (ver {} {})", versions[0], versions[1])),
                );
                self.send(coach, self.clang_version(index));
            }
            Command::SynchSee => {
                (player.synch_see, player.low_quality) = (true, false);
                self.send(client_id, echo("synch_see".into()));
            }
            Command::GaussianSee => {
                player.gaussian = true;
                self.send(client_id, echo("gaussian_see".into()));
            }
            Command::SenseBody => self.send(client_id, Message::SenseBody(self.sense_body(index))),
            Command::Score => {
                let [ours, theirs] = [player.side, player.side.opposite()]
                    .map(|side| self.score.goals[side.index()]);
                self.send(
                    client_id,
                    Message::Score {
                        cycle: self.time.cycle,
                        ours,
                        theirs,
                    },
                );
            }
            Command::Compression(_) => self.send(
                client_id,
                Message::Warning("compression_unsupported".into()),
            ),
            Command::Bye => self.dismiss(index),
            _ => self.send(client_id, Message::Error("illegal_command_form".into())),
        }
    }

    pub(crate) fn dismiss(&mut self, index: usize) {
        self.catcher.take_if(|catcher| *catcher == index);
        self.players[index].leave();
    }

    fn side_meant(&self, index: usize, team: TeamRef) -> Option<Side> {
        match team {
            TeamRef::Ours => Some(self.players[index].side),
            TeamRef::Theirs => Some(self.players[index].side.opposite()),
            TeamRef::Side(side) => Some(side),
            TeamRef::Named(name) => self.side_named(name),
        }
    }

    fn set_ears(&mut self, index: usize, on: bool, team: Option<TeamRef>, kind: Option<EarKind>) {
        if let Some(TeamRef::Named(name)) = team
            && self.side_named(name).is_none()
        {
            let error = Message::Error(format!("no team with name {name}"));
            return self.send(ClientId::Player(index), error);
        }
        for side in Side::BOTH {
            if team.is_none_or(|team| self.side_meant(index, team) == Some(side)) {
                let [complete, partial] = &mut self.players[index].ears[side.index()];
                *complete = if kind == Some(EarKind::Partial) {
                    *complete
                } else {
                    on
                };
                *partial = if kind == Some(EarKind::Complete) {
                    *partial
                } else {
                    on
                };
            }
        }
    }

    fn act(&mut self, index: usize, command: BodyCommand) {
        let orders = &mut self.players[index].orders;
        orders.acted = true;
        orders.legs_busy = !matches!(
            command,
            BodyCommand::Kick { .. } | BodyCommand::LongKick { .. } | BodyCommand::Catch(_)
        );
        match command {
            BodyCommand::Dash { .. } | BodyCommand::DashLegs { .. } => {
                self.players[index].orders.legs = command.legs();
                self.players[index].counters.dash += 1;
            }
            BodyCommand::Turn(moment) => {
                let moment = moment
                    .degrees()
                    .min(self.params.server.maxmoment)
                    .max(self.params.server.minmoment);
                let inertia = turn_inertia(
                    self.players[index].motion.velocity.length(),
                    self.kind(index),
                );
                self.players[index].orders.turn =
                    Angle::from_degrees(moment / inertia * self.unsteadiness());
                self.players[index].counters.turn += 1;
            }
            BodyCommand::Kick { power, direction } => self.kick(index, power, direction),
            BodyCommand::Tackle { direction, foul } => self.tackle(index, direction, foul),
            BodyCommand::Catch(direction) => self.catch(index, direction),
            BodyCommand::Move(target) => {
                let moved = self.relocate(index, target);
                let orders = &mut self.players[index].orders;
                (orders.acted, orders.legs_busy) = (moved, moved);
            }
            BodyCommand::LongKick { .. } => self.players[index].orders.acted = false,
        }
    }

    /// Tells whether the command took up the cycle.
    fn relocate(&mut self, index: usize, target: Point) -> bool {
        let server = &self.params.server;
        let lining_up = matches!(self.mode, PlayMode::BeforeKickOff | PlayMode::Goal(_));
        let holding = matches!(self.mode, PlayMode::FreeKick(_)) && self.catcher == Some(index);
        if !(lining_up || holding) {
            return false;
        }
        let out_of_moves = !lining_up
            && (0..=self.players[index].moves_since_catch).contains(&server.goalie_max_moves);
        let too_far = self.mode == PlayMode::BeforeKickOff
            && server.forbid_kick_off_offside
            && target.x >= -self.kind(index).player_size;
        if too_far {
            self.send(
                ClientId::Player(index),
                Message::Warning("moving_to_opponent_field".into()),
            );
        }
        if out_of_moves {
            self.send(
                ClientId::Player(index),
                Message::Error("too_many_moves".into()),
            );
        } else {
            let player = &mut self.players[index];
            player.motion.position =
                Absolute::from_side(player.side, SURROUNDINGS.clamp(target)).for_side(Side::Left);
            player.moves_since_catch += i32::from(!lining_up);
        }
        self.players[index].counters.moves += 1;
        if lining_up {
            self.collide();
        }
        true
    }
}
