//! A match inside one process: agents get typed messages, and no socket or text is involved.

mod rigging;
mod visitors;

use std::fmt;
use std::marker::PhantomData;
use std::path::Path;
use std::time::Duration;

use elftal_common::agent::{Agent, PROTOCOL, Status};
use elftal_common::protocol::{Command, GameTime, GlobalView, Message, PlayMode, TeamName};
use elftal_common::runtime::{Role, feed};
use rand::Rng;

use crate::config::Config;
use crate::log_files::{result_message, timestamp};
use crate::logs::Logs;
use crate::network::Door;
use crate::simulation::{ClientId, ClientKind, Scoreline, Simulation};
use crate::stopwatch::Stopwatch;

pub use rigging::{Figure, Scene};

/// Agents who answer every reply with another command are cut off after this many rounds in a cycle.
const MAX_ROUNDS: usize = 50;
/// Steps before each half in which players line up and coaches choose.
const LINE_UP_STEPS: i32 = 20;

/// Why a match could not be set up.
#[derive(Debug, thiserror::Error)]
pub enum InProcessError {
    /// A log could not be created.
    #[error(transparent)]
    Log(#[from] std::io::Error),
    /// An agent was not let in.
    #[error("an agent was refused: {0}")]
    Refused(&'static str),
}

/// The practice server with its agents in the same process. The same seeds give the same match.
///
/// `A` holds an agent. A type of your own lets you reach the agents between steps, and send the
/// server to another thread.
pub struct InProcessServer<'a, A = Box<dyn Agent + 'a>> {
    simulation: Simulation,
    agents: Vec<(ClientId, A)>,
    logs: Logs,
    clock: Duration,
    stopwatch: Stopwatch,
    commands: Vec<Command>,
    /// The messages that are being delivered, while the simulation collects the next ones.
    mail: Vec<(ClientId, Message)>,
    /// For clients in other processes, if any may join.
    door: Option<Box<Door>>,
    borrows: PhantomData<&'a ()>,
}

struct Joined<'a>(&'a [Command]);

impl fmt::Display for Joined<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|command| command.fmt(out))
    }
}

impl<'a> InProcessServer<'a> {
    /// A server that nobody has joined. With `logs`, it writes that path with the endings `.rcg` and `.rcl`.
    pub fn new(config: &Config, logs: Option<&Path>) -> Result<Self, InProcessError> {
        Self::holding(config, logs)
    }
}

impl<'a, A: AsRef<dyn Agent + 'a> + AsMut<dyn Agent + 'a>> InProcessServer<'a, A> {
    /// Like [`InProcessServer::new`], for agents that are held in `A`.
    pub fn holding(config: &Config, logs: Option<&Path>) -> Result<Self, InProcessError> {
        let mut simulation = Simulation::new(config);
        let server = &mut simulation.params.server;
        (server.synch_mode, server.auto_mode, server.game_over_wait) = (true, true, 0);
        (server.connect_wait, server.kick_off_wait) = (LINE_UP_STEPS, LINE_UP_STEPS);
        let [game, commands] =
            ["rcg", "rcl"].map(|ending| logs.map(|path| path.with_added_extension(ending)));
        let logs = Logs::create(game.as_deref(), commands.as_deref(), &simulation)?;
        Ok(Self {
            simulation,
            agents: Vec::new(),
            logs,
            clock: Duration::ZERO,
            stopwatch: Stopwatch::default(),
            commands: Vec::new(),
            mail: Vec::new(),
            door: None,
            borrows: PhantomData,
        })
    }

    /// Lets an agent in. The first team to join plays on the left; a coach comes after a player of his.
    pub fn join(&mut self, role: Role, mut agent: A) -> Result<(), InProcessError> {
        let client_kind = match role {
            Role::Player | Role::Goalie | Role::Pupil => ClientKind::Player,
            Role::Coach => ClientKind::Coach,
            Role::Trainer => ClientKind::Trainer,
        };
        let greeting = agent.as_ref().greeting();
        let client_id = self
            .simulation
            .join(client_kind, &greeting)
            .map_err(InProcessError::Refused)?;
        self.logs.received(&self.simulation, client_id, greeting);
        if let ClientId::Player(index) = client_id {
            agent
                .as_mut()
                .learn_protocol(self.simulation.players[index].version);
        }
        self.agents.retain(|(other, _)| *other != client_id);
        self.agents.push((client_id, agent));
        self.deliver();
        Ok(())
    }

    /// Uses up a team's next shirt, as a player does who joins and leaves at once.
    pub fn skip_shirt(&mut self, team: TeamName) -> Result<(), InProcessError> {
        let greeting = Command::Init {
            team: Some(team),
            coach_name: None,
            version: PROTOCOL,
            goalie: false,
        };
        let client_id = self.simulation.join(ClientKind::Player, &greeting);
        self.simulation
            .command(client_id.map_err(InProcessError::Refused)?, &Command::Bye);
        Ok(())
    }

    /// Plays one cycle, and tells whether there is more to play: not after the end, nor once a trainer has finished.
    pub fn step(&mut self) -> bool {
        self.play_cycle(false)
    }

    /// Like [`Self::step`], but stops when the players have sensed the new cycle and not yet decided.
    /// The next call of this goes on from there, and the match is the same as without the pauses.
    pub fn step_and_pause(&mut self) -> bool {
        self.deliver();
        self.play_cycle(true)
    }

    fn play_cycle(&mut self, pause: bool) -> bool {
        self.stopwatch.next_cycle();
        self.simulation.step();
        self.logs.show(&self.simulation);
        self.simulation.finish_step();
        let over = self.simulation.run_auto_mode();
        self.clock += Duration::from_millis(100);
        self.simulation.sense();
        let senses = self.simulation.outbox.len();
        for client_id in self.simulation.thinkers() {
            self.simulation.send(client_id, Message::Think);
        }
        if pause {
            let thinks = self.simulation.outbox.split_off(senses);
            self.deliver_round();
            self.simulation.outbox.splice(..0, thinks);
        } else {
            self.deliver();
        }
        let trained = self.agents.iter().any(|(client_id, agent)| {
            *client_id == ClientId::Trainer && agent.as_ref().status() != Status::Playing
        });
        if over || trained {
            self.close_logs();
        }
        !(over || trained)
    }

    /// Ends the logs with the result. The last step of a match does so too.
    pub fn close_logs(&mut self) {
        // A trainer ends the match between two steps, so the log has yet to show it.
        if self.simulation.mode == PlayMode::TimeOver {
            self.logs.show(&self.simulation);
        }
        // The date is fixed, so that one seed gives the same bytes.
        let result = result_message(&timestamp(0), &self.simulation.score);
        self.logs.note(self.simulation.time.cycle, &result);
        self.logs.close();
    }

    fn deliver(&mut self) {
        // The order decides between a catch and a kick in one cycle, so it must favour neither team.
        if self.door.is_some() && self.simulation.random.random() {
            self.exchange(Duration::ZERO);
        }
        self.deliver_inside();
        if self.door.is_some() {
            self.exchange(Duration::ZERO);
            self.deliver_inside();
        }
    }

    fn deliver_inside(&mut self) {
        for _ in 0..MAX_ROUNDS {
            if !self.deliver_round() {
                return;
            }
        }
    }

    /// Delivers the messages that wait now, and tells whether there were any.
    fn deliver_round(&mut self) -> bool {
        self.logs.remarks(&mut self.simulation.remarks);
        self.simulation
            .graphics
            .drain(..)
            .for_each(|tile| self.logs.note(self.simulation.time.cycle, &tile));
        if self.simulation.outbox.is_empty() {
            return false;
        }
        std::mem::swap(&mut self.mail, &mut self.simulation.outbox);
        for (client_id, message) in self.mail.drain(..) {
            let Some((_, agent)) = self
                .agents
                .iter_mut()
                .find(|(other, _)| *other == client_id)
            else {
                if let Some(door) = &mut self.door {
                    door.mail.push((client_id, message));
                }
                continue;
            };
            let side = match client_id {
                ClientId::Player(index) => Some(self.simulation.players[index].side),
                ClientId::Coach(side) => Some(side),
                ClientId::Trainer => None,
            };
            let answer = || {
                feed(
                    agent.as_mut(),
                    Some(&message),
                    self.clock,
                    &mut self.commands,
                )
            };
            self.stopwatch.time(side, answer);
            self.simulation.spares.take_back(message);
            if !self.commands.is_empty() {
                self.logs
                    .received(&self.simulation, client_id, Joined(&self.commands));
            }
            self.commands
                .drain(..)
                .for_each(|command| self.simulation.command(client_id, &command));
        }
        true
    }

    /// An agent, by his place in the order of joining, from 0.
    pub fn agent_mut(&mut self, place: usize) -> Option<&mut A> {
        self.agents.get_mut(place).map(|(_, agent)| agent)
    }

    /// Makes the logs readable up to now.
    pub fn flush_logs(&mut self) {
        self.logs.flush();
    }

    /// Fails if a log could not be written. The match can go on without it.
    pub fn check_logs(&self) -> std::io::Result<()> {
        self.logs.check()
    }

    /// Why an agent has given up, if one has.
    pub fn failure(&self) -> Option<String> {
        self.agents
            .iter()
            .find_map(|(_, agent)| match agent.as_ref().status() {
                Status::Failed(why) => Some(why),
                _ => None,
            })
            .or_else(|| Some(self.door.as_ref()?.failure.as_ref()?.to_string()))
    }

    /// The share of the time so far that the left and the right team's agents have taken.
    pub fn time_shares(&self) -> [f64; 2] {
        self.stopwatch.shares()
    }

    /// The game clock.
    pub fn time(&self) -> GameTime {
        self.simulation.time
    }

    /// The play mode.
    pub fn mode(&self) -> PlayMode {
        self.simulation.mode
    }

    /// The score.
    pub fn score(&self) -> Scoreline {
        self.simulation.score
    }

    /// The truth, as a trainer would see it.
    pub fn view(&self) -> GlobalView {
        self.simulation.global_view(ClientId::Trainer)
    }

    /// Acts as a trainer would, between steps: moves the ball or a player, or changes the play mode.
    pub fn direct(&mut self, command: &Command) {
        let present = std::mem::replace(&mut self.simulation.trainer.present, true);
        self.simulation.command(ClientId::Trainer, command);
        self.simulation.trainer.present = present;
    }
}
