//! A match inside one process: agents get typed messages, and no socket or text is involved.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use elftal_common::agent::{Agent, PROTOCOL, Status};
use elftal_common::protocol::{Command, GameTime, GlobalView, Message, PlayMode, TeamName};
use elftal_common::runtime::{Role, feed};

use crate::config::Config;
use crate::logs::Logs;
use crate::stadium::{Gate, Scoreline, Seat, Stadium};

/// Agents who answer every reply with another command are cut off after this many rounds in a cycle.
const MAX_ROUNDS: usize = 50;
/// Steps before each half in which players line up and coaches choose.
const LINE_UP_STEPS: i32 = 20;

/// Why a match could not be set up.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// A log could not be created.
    #[error(transparent)]
    Log(#[from] std::io::Error),
    /// An agent was not let in.
    #[error("an agent was refused: {0}")]
    Refused(&'static str),
}

/// The simulator with agents seated round it. The same seeds give the same match.
pub struct Table<'a> {
    stadium: Stadium,
    agents: Vec<(Seat, Box<dyn Agent + 'a>)>,
    logs: Logs,
    clock: Duration,
    commands: Vec<Command>,
}

struct Joined<'a>(&'a [Command]);

impl fmt::Display for Joined<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|command| command.fmt(out))
    }
}

impl<'a> Table<'a> {
    /// An empty stadium. With `logs`, it writes that path with the endings `.rcg` and `.rcl`.
    pub fn new(config: &Config, logs: Option<&Path>) -> Result<Self, TableError> {
        let mut stadium = Stadium::new(config);
        let server = &mut stadium.params.server;
        (server.synch_mode, server.auto_mode, server.game_over_wait) = (true, true, 0);
        (server.connect_wait, server.kick_off_wait) = (LINE_UP_STEPS, LINE_UP_STEPS);
        let [game, commands] =
            ["rcg", "rcl"].map(|ending| logs.map(|path| path.with_added_extension(ending)));
        let logs = Logs::create(game.as_deref(), commands.as_deref(), &stadium)?;
        Ok(Self {
            stadium,
            agents: Vec::new(),
            logs,
            clock: Duration::ZERO,
            commands: Vec::new(),
        })
    }

    /// Seats an agent. The first team to join plays on the left; a coach comes after a player of his.
    pub fn seat(&mut self, role: Role, agent: Box<dyn Agent + 'a>) -> Result<(), TableError> {
        let gate = match role {
            Role::Player | Role::Goalie | Role::Pupil => Gate::Player,
            Role::Coach => Gate::Coach,
            Role::Trainer => Gate::Trainer,
        };
        let greeting = agent.greeting();
        let seat = self
            .stadium
            .join(gate, &greeting)
            .map_err(TableError::Refused)?;
        self.logs.received(&self.stadium, seat, greeting);
        self.agents.retain(|(other, _)| *other != seat);
        self.agents.push((seat, agent));
        self.deliver();
        Ok(())
    }

    /// Uses up a team's next shirt, as a player does who joins and leaves at once.
    pub fn skip_shirt(&mut self, team: TeamName) -> Result<(), TableError> {
        let greeting = Command::Init {
            team: Some(team),
            coach_name: None,
            version: PROTOCOL,
            goalie: false,
        };
        let seat = self.stadium.join(Gate::Player, &greeting);
        self.stadium
            .command(seat.map_err(TableError::Refused)?, &Command::Bye);
        Ok(())
    }

    /// Plays one cycle, and tells whether there is more to play: not after the end, nor once a trainer has finished.
    pub fn step(&mut self) -> bool {
        self.stadium.step();
        self.logs.show(&self.stadium);
        self.stadium.finish_step();
        let over = self.stadium.run_auto_mode();
        self.clock += Duration::from_millis(100);
        self.stadium.sense();
        for seat in self.stadium.thinkers() {
            self.stadium.send(seat, Message::Think);
        }
        self.deliver();
        let trained = self
            .agents
            .iter()
            .any(|(seat, agent)| *seat == Seat::Trainer && agent.status() != Status::Playing);
        if over || trained {
            self.logs.close();
        }
        !(over || trained)
    }

    fn deliver(&mut self) {
        for _ in 0..MAX_ROUNDS {
            self.logs.remarks(&mut self.stadium.remarks);
            self.stadium
                .graphics
                .drain(..)
                .for_each(|tile| self.logs.note(self.stadium.time.cycle, &tile));
            if self.stadium.outbox.is_empty() {
                return;
            }
            for (seat, message) in std::mem::take(&mut self.stadium.outbox) {
                let Some((_, agent)) = self.agents.iter_mut().find(|(other, _)| *other == seat)
                else {
                    continue;
                };
                feed(
                    agent.as_mut(),
                    Some(&message),
                    self.clock,
                    &mut self.commands,
                );
                if !self.commands.is_empty() {
                    self.logs
                        .received(&self.stadium, seat, Joined(&self.commands));
                }
                self.commands
                    .drain(..)
                    .for_each(|command| self.stadium.command(seat, &command));
            }
        }
    }

    /// Why an agent has given up, if one has.
    pub fn failure(&self) -> Option<String> {
        self.agents
            .iter()
            .find_map(|(_, agent)| match agent.status() {
                Status::Failed(why) => Some(why),
                _ => None,
            })
    }

    /// The game clock.
    pub fn time(&self) -> GameTime {
        self.stadium.time
    }

    /// The play mode.
    pub fn mode(&self) -> PlayMode {
        self.stadium.mode
    }

    /// The score.
    pub fn score(&self) -> Scoreline {
        self.stadium.score
    }

    /// The truth, as a trainer would see it.
    pub fn view(&self) -> GlobalView {
        self.stadium.global_view(Seat::Trainer)
    }

    /// Acts as a trainer would, between steps: moves the ball or a player, or changes the play mode.
    pub fn direct(&mut self, command: &Command) {
        let present = std::mem::replace(&mut self.stadium.trainer.present, true);
        self.stadium.command(Seat::Trainer, command);
        self.stadium.trainer.present = present;
    }
}
