//! The match itself: commands in, messages out, no I/O.

mod actions;
mod ball_commands;
mod clang_versions;
mod coaching;
mod glances;
mod hearing;
mod joining;
mod logo;
mod movement;
mod referee;
mod senses;
mod spares;
mod substitutions;
mod training;
mod vision;

use elftal_common::geometry::{Cycles, Point, Rect, Side, Vec2, pitch};
use elftal_common::params::{Params, PlayerType};
use elftal_common::physics::Motion;
use elftal_common::protocol::{Command, Flag, GameTime, Message, PlayMode, Shirt, TeamName};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use smallvec::SmallVec;

use crate::config::Config;
use crate::player::Player;
use crate::player_types;
use referee::{Referee, is_stoppage};

pub(crate) use hearing::is_sayable;
pub(crate) use joining::ClientKind;
pub(crate) use movement::POST_RADIUS;

/// No command puts or points at anything beyond this.
const SURROUNDINGS: Rect = pitch::FIELD.grown(1000.0);

/// Something for each player, with room for the ball, or for the coaches and the trainer.
pub(crate) type PerPlayer<T> = SmallVec<[T; 2 * Shirt::COUNT + 3]>;

/// A client's place in the match. Players are numbered left team first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ClientId {
    Player(usize),
    Coach(Side),
    Trainer,
}

pub(crate) fn player_index(side: Side, shirt: Shirt) -> usize {
    side.index() * Shirt::COUNT + shirt.index()
}

/// How a match stands. Pairs are left, right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scoreline {
    /// The teams that have joined.
    pub names: [Option<TeamName>; 2],
    /// Goals, without the shoot-out.
    pub goals: [u32; 2],
    /// Shoot-out kicks scored.
    pub penalties: [u32; 2],
    /// Shoot-out kicks missed.
    pub misses: [u32; 2],
    /// Who won the toss of a coin, after a shoot-out had run out of kicks.
    pub winner_by_lot: Option<Side>,
}

/// A coach or the trainer.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Observer {
    pub present: bool,
    pub eye: bool,
    pub ear: bool,
}

#[derive(Clone)]
pub(crate) struct Simulation {
    pub params: Params,
    pub random: Pcg64Mcg,
    pub time: GameTime,
    pub mode: PlayMode,
    pub score: Scoreline,
    pub ball: Motion,
    pub ball_push: Vec2,
    pub catcher: Option<usize>,
    pub players: Vec<Player>,
    pub coaches: [Observer; 2],
    pub trainer: Observer,
    pub referee: Referee,
    substitutions: [substitutions::Substitutions; 2],
    advice: [coaching::Advice; 2],
    speeches: Vec<hearing::Speech>,
    glances: glances::GlanceClock,
    landmarks: (Vec<Flag>, Vec<Point>),
    /// Steps that auto mode has waited in the current play mode.
    waited: i32,
    pub outbox: Vec<(ClientId, Message)>,
    pub spares: spares::Spares,
    /// Lines for the command log that are not commands.
    pub remarks: Vec<(GameTime, String)>,
    /// Logo tiles for monitors and the game log.
    pub graphics: Vec<String>,
}

impl Simulation {
    pub(crate) fn new(config: &Config) -> Self {
        let (mut params, [seed, types_seed]) = (config.params.clone(), config.seeds());
        let mut random = Pcg64Mcg::seed_from_u64(types_seed);
        params.types = player_types::draw_all(&params, &mut random);
        params.player.random_seed = types_seed as i32;
        if seed != types_seed {
            random = Pcg64Mcg::seed_from_u64(seed);
        }
        let goals = [params.server.start_goal_l, params.server.start_goal_r]
            .map(|goals| goals.max(0) as u32);
        Self {
            random,
            time: GameTime::default(),
            mode: PlayMode::BeforeKickOff,
            score: Scoreline {
                goals,
                ..Scoreline::default()
            },
            ball: Motion::default(),
            ball_push: Default::default(),
            catcher: None,
            players: Side::BOTH
                .into_iter()
                .flat_map(|side| Shirt::all().map(move |shirt| Player::new(side, shirt)))
                .collect(),
            coaches: Default::default(),
            trainer: Observer::default(),
            referee: Referee::default(),
            substitutions: Default::default(),
            advice: Default::default(),
            speeches: Vec::new(),
            glances: Default::default(),
            landmarks: vision::landmarks(),
            waited: 0,
            outbox: Vec::new(),
            spares: Default::default(),
            remarks: Vec::new(),
            graphics: Vec::new(),
            params,
        }
    }

    #[cfg(test)]
    pub(crate) fn set_params(&mut self, params: Params) {
        self.params = params;
    }

    pub(crate) fn kind(&self, player: usize) -> &PlayerType {
        self.params.player_type(self.players[player].kind)
    }

    /// The indices of the players on the pitch.
    pub(crate) fn active(&self) -> PerPlayer<usize> {
        (0..self.players.len())
            .filter(|&index| self.players[index].on_pitch)
            .collect()
    }

    pub(crate) fn is_connected(&self, client_id: ClientId) -> bool {
        match client_id {
            ClientId::Player(index) => self.players[index].on_pitch,
            ClientId::Coach(side) => self.coaches[side.index()].present,
            ClientId::Trainer => self.trainer.present,
        }
    }

    pub(crate) fn send(&mut self, client_id: ClientId, message: Message) {
        self.outbox.push((client_id, message));
    }

    pub(crate) fn command(&mut self, client_id: ClientId, command: &Command) {
        match client_id {
            _ if !self.is_connected(client_id) || *command == Command::Done => {}
            ClientId::Player(index) => self.player_command(index, command),
            ClientId::Coach(side) => self.coach_command(side, command),
            ClientId::Trainer => self.trainer_command(command),
        }
    }

    /// One simulation step, up to the moment that the game log shows.
    pub(crate) fn step(&mut self) {
        self.glance_late();
        self.move_everything();
        self.settle();
    }

    /// The second half of a step: collisions, the clock and the referee.
    pub(crate) fn settle(&mut self) {
        let before = self.mode;
        if !self.is_frozen() {
            self.resolve_contacts();
        }
        let clock_runs = !self.is_frozen() && !is_stoppage(before);
        self.time = self
            .time
            .stepped_to(self.time.cycle + Cycles::from(clock_runs));
        if before != PlayMode::TimeOver {
            self.judge();
        }
        if is_stoppage(before) && self.mode != before {
            self.time = self.time.stepped_to(self.time.cycle + 1);
        }
    }

    /// Whether players can only turn.
    fn is_frozen(&self) -> bool {
        matches!(self.mode, PlayMode::BeforeKickOff | PlayMode::TimeOver)
    }

    /// Starts play by itself in auto mode, and tells whether the server's work is done.
    pub(crate) fn run_auto_mode(&mut self) -> bool {
        let server = &self.params.server;
        let complete = self.time.cycle > 0 || self.players.iter().all(|player| player.on_pitch);
        let waiting =
            server.auto_mode && matches!(self.mode, PlayMode::BeforeKickOff | PlayMode::TimeOver);
        self.waited = if waiting && complete {
            self.waited.saturating_add(1)
        } else {
            0
        };
        if self.mode == PlayMode::TimeOver {
            return waiting && self.waited >= server.game_over_wait;
        }
        let waited_for_players = i64::from(self.time.stopped) >= server.connect_wait.into();
        if waiting
            && if complete {
                self.waited >= server.kick_off_wait
            } else {
                waited_for_players
            }
        {
            self.waited = 0;
            self.kick_off();
        }
        false
    }
}
