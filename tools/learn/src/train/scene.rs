//! What a player believed and weighed when he chose a play. These types are part of the file of choices.

use anyhow::Result;
use elftal_common::geometry::{Cycles, Heading, Point, Speed, Velocity};
use elftal_common::params::{Params, PlayerType, PlayerTypeId};
use elftal_common::physics::Stamina;
use elftal_common::protocol::Shirt;
use elftal_common::skills::{Play, PlayKind};
use elftal_common::world::{Ball, Estimate, Gait, Me, Mode, Restart, Team, Track, World};
use serde::{Deserialize, Serialize};

const KINDS: [PlayKind; 9] = [
    PlayKind::Shot,
    PlayKind::DirectPass,
    PlayKind::LeadingPass,
    PlayKind::ThroughPass,
    PlayKind::Cross,
    PlayKind::Dribble,
    PlayKind::RunOn,
    PlayKind::Hold,
    PlayKind::Clearance,
];
const RESTARTS: [Restart; 7] = [
    Restart::KickOff,
    Restart::KickIn,
    Restart::Corner,
    Restart::GoalKick,
    Restart::FreeKick,
    Restart::IndirectFreeKick,
    Restart::KeepersBall,
];

/// The server's options and its player types, under the server's names.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Rules {
    server: Vec<(String, String)>,
    types: Vec<Vec<(String, String)>>,
}

impl Rules {
    pub(super) fn of(params: &Params) -> Self {
        let owned = |entries: Vec<(&str, String)>| {
            Vec::from_iter(
                entries
                    .into_iter()
                    .map(|(name, text)| (name.to_owned(), text)),
            )
        };
        Self {
            server: owned(params.server.entries()),
            types: params.types.iter().map(|it| owned(it.entries())).collect(),
        }
    }

    pub(super) fn params(&self) -> Result<Params> {
        let mut params = Params::default();
        (self.server.iter()).try_for_each(|(name, text)| params.server.set(name, text))?;
        for entries in &self.types {
            let mut kind = PlayerType::default();
            entries
                .iter()
                .try_for_each(|(name, text)| kind.set(name, text))?;
            params.add_type(kind);
        }
        Ok(params)
    }
}

/// A value, its age and its spread.
type Guess<T> = (T, Cycles, f32);

fn guess<T>(Estimate { value, age, spread }: Estimate<T>) -> Guess<T> {
    (value, age, spread)
}

fn estimate<T>((value, age, spread): Guess<T>) -> Estimate<T> {
    Estimate { value, age, spread }
}

#[derive(Serialize, Deserialize)]
struct Other {
    shirt: Option<Shirt>,
    keeper: bool,
    kind: Option<PlayerTypeId>,
    position: Guess<Point>,
    velocities: [Velocity; 2],
    body: Option<Heading>,
    frozen: Cycles,
    stamina: Option<f32>,
    role: Option<u8>,
}

impl Other {
    fn of(track: &Track) -> Self {
        let Track {
            shirt,
            keeper,
            kind,
            body,
            frozen,
            stamina,
            role,
            ..
        } = *track;
        let (position, velocities) = (guess(track.position), [track.velocity, track.running]);
        Self {
            shirt,
            keeper,
            kind,
            position,
            velocities,
            body,
            frozen,
            stamina,
            role,
        }
    }

    fn track(&self) -> Track {
        let Self {
            shirt,
            keeper,
            kind,
            body,
            frozen,
            stamina,
            role,
            ..
        } = *self;
        let (position, [velocity, running]) = (estimate(self.position), self.velocities);
        Track {
            shirt,
            keeper,
            kind,
            position,
            velocity,
            running,
            body,
            frozen,
            stamina,
            role,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Scene {
    /// Which of ours; `None` in open play.
    restart: Option<usize>,
    is_two_legged: bool,
    who: (Shirt, bool, PlayerTypeId),
    course: (Point, Velocity),
    body_and_face: [Heading; 2],
    stamina: [f32; 4],
    ball: (Guess<Point>, Guess<Velocity>),
    teams: [Vec<Other>; 2],
}

impl Scene {
    pub(super) fn of(world: &World) -> Self {
        let (me, stamina) = (&world.me, world.me.stamina);
        Self {
            restart: (RESTARTS.iter()).position(|&it| world.mode == Mode::Restart(it, Team::Ours)),
            is_two_legged: world.gait == Gait::TwoLegged,
            who: (me.shirt, me.keeper, me.kind),
            course: (me.position, me.velocity),
            body_and_face: [me.body, me.face],
            stamina: [
                stamina.level,
                stamina.effort,
                stamina.recovery,
                stamina.capacity,
            ],
            ball: (guess(world.ball.position), guess(world.ball.velocity)),
            teams: [&world.mates, &world.opponents].map(|it| it.iter().map(Other::of).collect()),
        }
    }

    /// Writes it into a world that has the match's rules.
    pub(super) fn restore(&self, world: &mut World) {
        let restart = self.restart.and_then(|place| RESTARTS.get(place));
        world.mode = restart.map_or(Mode::PlayOn, |&it| Mode::Restart(it, Team::Ours));
        world.gait = [Gait::TurnThenDash, Gait::TwoLegged][usize::from(self.is_two_legged)];
        let ((shirt, keeper, kind), (position, velocity)) = (self.who, self.course);
        let ([body, face], [level, effort, recovery, capacity]) =
            (self.body_and_face, self.stamina);
        let stamina = Stamina {
            level,
            effort,
            recovery,
            capacity,
        };
        world.me = Me {
            shirt,
            keeper,
            kind,
            position,
            velocity,
            body,
            face,
            stamina,
            ..world.me
        };
        world.ball = Ball {
            position: estimate(self.ball.0),
            velocity: estimate(self.ball.1),
            lost: false,
        };
        [world.mates, world.opponents] = (self.teams.each_ref())
            .map(|team| team.iter().take(Shirt::COUNT).map(Other::track).collect());
        world.derive();
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Candidate {
    kind: usize,
    target: Point,
    speed: Speed,
    cycles: Cycles,
    receiver: Option<Shirt>,
    success: f32,
    loss_point: Point,
}

impl Candidate {
    pub(super) fn of(play: &Play) -> Self {
        let Play {
            target,
            speed,
            cycles,
            receiver,
            success,
            loss_point,
            ..
        } = *play;
        let kind = KINDS
            .iter()
            .position(|&it| it == play.kind)
            .unwrap_or(KINDS.len());
        Self {
            kind,
            target,
            speed,
            cycles,
            receiver,
            success,
            loss_point,
        }
    }

    /// `None` if it is damaged.
    pub(super) fn play(&self) -> Option<Play> {
        let Self {
            target,
            speed,
            cycles,
            receiver,
            success,
            loss_point,
            ..
        } = *self;
        let kind = *KINDS.get(self.kind)?;
        (cycles < 1000).then_some(Play {
            kind,
            target,
            speed,
            cycles,
            receiver,
            success,
            loss_point,
        })
    }
}
