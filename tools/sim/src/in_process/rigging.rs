//! What only a training environment does to a server: copying it, and reading and setting its state.

use std::marker::PhantomData;

use elftal_common::agent::Agent;
use elftal_common::geometry::{Heading, Point, Side, Velocity};
use elftal_common::params::PlayerTypeId;
use elftal_common::protocol::{Activity, Message, PlayMode, Shirt};
use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;

use super::InProcessServer;
use crate::simulation::{ClientId, player_index};

/// Where everything really is, in the server's frame.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Scene {
    pub ball: Point,
    pub ball_velocity: Velocity,
    pub players: Vec<Figure>,
}

/// A player on the pitch.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Figure {
    pub side: Side,
    pub shirt: Shirt,
    pub keeper: bool,
    pub kind: PlayerTypeId,
    pub position: Point,
    pub velocity: Velocity,
    pub body: Heading,
    pub activity: Option<Activity>,
}

impl<'a, A: AsRef<dyn Agent + 'a> + AsMut<dyn Agent + 'a>> InProcessServer<'a, A> {
    /// A server that will play on exactly as this one, and keeps no logs. There is none with a door,
    /// or if `copy` cannot copy an agent.
    pub fn copied(&self, copy: impl Fn(&A) -> Option<A>) -> Option<Self> {
        let agents = self
            .agents
            .iter()
            .map(|(id, agent)| Some((*id, copy(agent)?)));
        Some(Self {
            agents: self
                .door
                .is_none()
                .then(|| agents.collect::<Option<_>>())??,
            simulation: self.simulation.clone(),
            logs: Default::default(),
            clock: self.clock,
            stopwatch: Default::default(),
            commands: Vec::new(),
            mail: Vec::new(),
            door: None,
            borrows: PhantomData,
        })
    }

    /// Gives all that follows other noise.
    pub fn reseed(&mut self, seed: u64) {
        self.simulation.random = Pcg64Mcg::seed_from_u64(seed);
    }

    /// Sends no more `see` to the agent with this place in the order of joining.
    pub fn blindfold(&mut self, place: usize) {
        if let Some(&(ClientId::Player(index), _)) = self.agents.get(place) {
            self.simulation.players[index].is_blind = true;
        }
    }

    /// Writes the truth into `scene`.
    pub fn read_scene(&self, scene: &mut Scene) {
        let (ball, players) = (self.simulation.ball, self.simulation.players.iter());
        (scene.ball, scene.ball_velocity) = (ball.position, ball.velocity);
        scene.players.clear();
        scene
            .players
            .extend(players.filter(|it| it.on_pitch).map(|it| Figure {
                side: it.side,
                shirt: it.shirt,
                keeper: it.goalie,
                kind: it.kind,
                position: it.motion.position,
                velocity: it.motion.velocity,
                body: it.body,
                activity: it.activity(),
            }));
    }

    /// During a pause: moves the ball and the players of `scene`, changes to any `mode`, and shows
    /// every player the result.
    pub fn set_scene(&mut self, scene: &Scene, mode: Option<PlayMode>) {
        let simulation = &mut self.simulation;
        let thinks = std::mem::take(&mut simulation.outbox);
        simulation.place_ball(scene.ball);
        // Only a stoppage makes the referee forget who kicked last and who was offside.
        for mode in mode.into_iter().flat_map(|mode| [PlayMode::DropBall, mode]) {
            simulation.set_mode(mode);
        }
        (simulation.ball.position, simulation.ball.velocity) = (scene.ball, scene.ball_velocity);
        simulation.catcher = None;
        for figure in &scene.players {
            let player = &mut simulation.players[player_index(figure.side, figure.shirt)];
            (player.motion.position, player.motion.velocity) = (figure.position, figure.velocity);
            player.body = figure.body;
        }
        for index in simulation.active() {
            let state = Message::FullState(simulation.full_state(index));
            simulation.send(ClientId::Player(index), state);
        }
        self.deliver_round();
        self.simulation.outbox.splice(..0, thinks);
    }
}
