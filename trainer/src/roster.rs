//! Matching a scenario's players with those on the server, and putting them in place.

use elftal_common::geometry::{Absolute, Heading, Metres, Point, Side, Vec2, pitch};
use elftal_common::protocol::{
    Activity, Command, GlobalPlayer, GlobalView, Shirt, TeamName, TypeChange,
};
use elftal_common::talk::DrillTypes;
use elftal_common::world::Team;

use crate::scenario::{Layout, Pose};
use crate::{PlayerState, Scenario, State};

/// How far beyond the touchline those who take no part are kept.
const BENCH: Metres = 3.0;

/// A scenario, as played by the team `ours` on `side`.
#[derive(Clone, Copy)]
pub(crate) struct Roster<'a> {
    pub scenario: &'a Scenario,
    pub view: &'a GlobalView,
    pub ours: TeamName,
    pub side: Side,
}

impl<'a> Roster<'a> {
    fn is(&self, player: &GlobalPlayer, team: Team, shirt: Shirt) -> bool {
        player.shirt == shirt && (player.team == self.ours) == (team == Team::Ours)
    }

    fn find(&self, team: Team, shirt: Shirt) -> Option<&'a GlobalPlayer> {
        let mut players = self.view.players.iter();
        players.find(|player| self.is(player, team, shirt))
    }

    /// Someone whom the scenario needs and who is not on the server.
    pub(crate) fn absentee(&self) -> Option<(Team, Shirt)> {
        let mut participants = self
            .scenario
            .participants()
            .map(|(team, shirt, _)| (team, shirt));
        participants.find(|&(team, shirt)| self.find(team, shirt).is_none())
    }

    pub(crate) fn state(&self) -> State {
        let players = self
            .scenario
            .participants()
            .filter_map(|(team, shirt, kind)| {
                let seen = self.find(team, shirt)?;
                let body = seen.body.for_side(self.side);
                Some(PlayerState {
                    team,
                    shirt,
                    kind,
                    position: seen.position.for_side(self.side),
                    velocity: seen.velocity.for_side(self.side),
                    body,
                    face: seen.neck.on_pitch(body),
                    kicked: seen.activity == Some(Activity::Kicked),
                    down: matches!(seen.activity, Some(Activity::Tackling | Activity::Fouled)),
                })
            });
        State {
            ball: self.view.ball.position.for_side(self.side),
            ball_velocity: self.view.ball.velocity.for_side(self.side),
            players: players.collect(),
        }
    }

    /// Gives players their types: all of them, or only the booked, whose cards that wipes. Then it tells
    /// everyone, since the server hides a changed type from the opponents.
    pub(crate) fn renew(&self, everyone: bool, out: &mut Vec<Command>) {
        let mut types = DrillTypes::default();
        for (team, shirt, kind) in self.scenario.participants() {
            let side = match team {
                Team::Ours => self.side,
                Team::Theirs => self.side.opposite(),
            };
            types.0[side.index()][shirt.index()] = kind;
            let due = self.find(team, shirt);
            let due = due.filter(|player| everyone || player.card.is_some());
            out.extend(due.map(|player| Command::ChangePlayerType {
                team: Some(player.team),
                shirt,
                change: TypeChange::Type(kind),
            }));
        }
        out.push(Command::Advise(types.to_string()));
    }

    pub(crate) fn place(&self, ball: Pose, players: &[Pose], out: &mut Vec<Command>) {
        for ((team, shirt, _), pose) in self.scenario.participants().zip(players) {
            out.extend(self.find(team, shirt).map(|player| self.put(player, *pose)));
        }
        out.push(Command::MoveBall {
            position: Absolute::from_side(self.side, ball.position),
            velocity: Absolute::from_side(self.side, ball.velocity),
        });
    }

    /// Keeps everyone else off the pitch, each on the halfway line's own side of the bench.
    pub(crate) fn bench_the_rest(&self, out: &mut Vec<Command>) {
        for player in &self.view.players {
            let mut participants = self.scenario.participants();
            if !participants.any(|(team, shirt, _)| self.is(player, team, shirt)) {
                let end = if player.team == self.ours { -1.0 } else { 1.0 };
                let x = end * BENCH * f32::from(player.shirt.number());
                let seat = Pose {
                    position: Point::new(x, -pitch::HALF_WIDTH - BENCH),
                    ..Pose::default()
                };
                out.push(self.put(player, seat));
            }
        }
    }

    fn put(&self, player: &GlobalPlayer, pose: Pose) -> Command {
        Command::MovePlayer {
            team: player.team,
            shirt: player.shirt,
            position: Absolute::from_side(self.side, pose.position),
            body: Some(Absolute::from_side(self.side, pose.body)),
            velocity: Some(Absolute::from_side(self.side, pose.velocity)),
        }
    }

    /// The ball at rest, as near its start as it can be with nobody but a pupil in range.
    pub(crate) fn waiting_ball(&self, layout: &Layout, clearance: Metres) -> Pose {
        let start = layout.ball.position;
        let eager = &layout.players[usize::from(self.scenario.pupil().is_some())..];
        let mut places = (0..20u8).flat_map(|ring| {
            (0..12u8).map(move |spoke| {
                let direction = Heading::from_degrees(30.0 * f32::from(spoke));
                start + direction.unit() * 0.5 * f32::from(ring)
            })
        });
        let clear = |place: &Point| {
            let mut distances = eager.iter().map(|pose| pose.position.distance(*place));
            pitch::FIELD.contains(*place) && distances.all(|distance| distance >= clearance)
        };
        Pose {
            position: places.find(clear).unwrap_or(start),
            velocity: Vec2::ZERO,
            ..layout.ball
        }
    }
}
