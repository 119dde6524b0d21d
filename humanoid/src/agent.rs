//! A whole robot, with no I/O: a message goes in, and its answer comes out.

use std::panic::{AssertUnwindSafe, catch_unwind};

use elftal_common::geometry::Cycles;

use crate::body::{Body, Senses};
use crate::config::Config;
use crate::mind::{Identity, Mind, Thought};
use crate::protocol::{Commands, Perception};
use crate::world::Posture;

/// A beam shows in the senses after at most this long.
const BEAM_DELAY: Cycles = 2;

/// A deterministic state machine. It has no socket, clock or random number, so a recording repeats exactly.
pub struct Humanoid {
    body: Body,
    mind: Mind,
    use_truth: bool,
    /// Cycles until a beam shows in the senses.
    beam_in: Cycles,
    last: Option<(Thought, Posture)>,
}

impl Humanoid {
    /// A robot that has just joined.
    pub fn new(identity: Identity, config: &Config) -> Self {
        Self {
            body: Body::new(config.body.clone()),
            mind: Mind::new(identity, config),
            use_truth: config.tuning.locating.use_truth,
            beam_in: 0,
            last: None,
        }
    }

    /// The answer to one message. There always is one, since a server may be waiting for it.
    pub fn answer(&mut self, message: &str) -> String {
        self.last = None;
        let commands = match Perception::parse(message) {
            Ok(perception) => catch_unwind(AssertUnwindSafe(|| self.decide(&perception)))
                .unwrap_or_else(|_| {
                    log::error!(target: "decision", "a panic cost this cycle; playing on");
                    Commands::default()
                }),
            Err(error) => {
                log::warn!(target: "wire", "skipped a message: {error}");
                Commands::default()
            }
        };
        commands.to_string()
    }

    /// What it thought, and what its body did, at the last message; `None` if that held nothing to act on.
    pub fn insight(&self) -> Option<&(Thought, Posture)> {
        self.last.as_ref()
    }

    /// Whether the referee has ended the half.
    pub(crate) fn game_is_over(&self) -> bool {
        self.mind.game_is_over()
    }

    fn decide(&mut self, perception: &Perception) -> Commands {
        // Such as `(syn)` or `(error)`: the body must not take missing joints for straight ones.
        if perception.time.is_none() {
            return Commands::default();
        }
        if self.beam_in > 0 {
            self.beam_in -= 1;
            self.body.reset();
        }
        let orientation = perception.senses.orientation.filter(|_| self.use_truth);
        self.body.sense(&Senses {
            orientation,
            ..perception.senses
        });
        let posture = Posture::of(&self.body);
        let thought = self.mind.think(perception, &posture);
        if thought.beam.is_some() {
            self.beam_in = BEAM_DELAY;
        }
        log::debug!(target: "decision", "{:?} {:?} {thought:?}", perception.time, posture.state);
        let commands = Commands {
            motors: Some(self.body.act(&thought.request)),
            beam: thought.beam,
            say: thought.say.clone(),
        };
        self.last = Some((thought, posture));
        commands
    }
}
