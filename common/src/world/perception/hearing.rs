//! What teammates say, and how it is weighed against what the player saw himself.

use std::fmt;

use glam::Mat2;

use crate::geometry::{Cycles, Metres, Point, Speed};
use crate::physics::Motion;
use crate::protocol::Shirt;
use crate::world::{Call, Claim, PassCall, Team};

use super::Perception;
use super::sensor::{Observation, Sighting};

/// How a speaker knows the ball's motion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Witness {
    /// He is kicking it as he speaks.
    Kicker,
    /// It is at his feet, and he lets it roll.
    Holder,
    /// He has a good view of it.
    Close,
    /// He has a rough idea of it.
    Distant,
}

impl Witness {
    /// The expected errors of the position and velocity that he reports for a ball at `speed`.
    fn spreads(self, speed: Speed) -> (Metres, Speed) {
        match self {
            Self::Kicker => (0.12 + 0.04 * speed, 0.04 + 0.04 * speed),
            Self::Holder | Self::Close => (0.15, 0.04 + 0.03 * speed),
            Self::Distant => (0.7, 0.25),
        }
    }
}

/// One thing that a teammate tells. Places are his forecast for the cycle in which he is heard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fact {
    /// The ball, and how the speaker knows.
    Ball(Motion, Witness),
    /// Where the speaker is.
    Speaker(Point),
    /// Another player, whom the speaker has just seen.
    Player(Team, Option<Shirt>, Point),
    /// A pass call or a claim.
    Call(Call),
    /// The speaker's formation role and stamina level.
    Condition(Option<u8>, f32),
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Whole metres read well, and print many times faster than fractions.
        let at = |point: Point| format!("({}, {})", point.x.round() as i32, point.y.round() as i32);
        match *self {
            Self::Ball(motion, Witness::Kicker) => write!(out, "I kick to {}", at(motion.position)),
            Self::Ball(motion, _) => write!(out, "ball at {}", at(motion.position)),
            Self::Speaker(position) => write!(out, "I am at {}", at(position)),
            Self::Player(Team::Ours, Some(shirt), position) => {
                write!(out, "our {shirt} at {}", at(position))
            }
            Self::Player(Team::Theirs, Some(shirt), position) => {
                write!(out, "their {shirt} at {}", at(position))
            }
            Self::Player(_, None, position) => write!(out, "a player at {}", at(position)),
            Self::Call(Call::Pass { receiver, target }) => {
                write!(out, "pass for {receiver} to {}", at(target))
            }
            Self::Call(Call::Claim(cycles)) => write!(out, "mine in {cycles}"),
            Self::Condition(_, stamina) => write!(out, "stamina {}", stamina as i32),
        }
    }
}

/// What a forecast of one cycle and the alphabet's rounding add, per axis.
const FORECAST_VARIANCE: f32 = 0.09;
/// How far a player is from a ball that he can kick, per axis.
const REACH_VARIANCE: f32 = 0.5;

impl Perception {
    /// Takes in what a teammate said in the cycle before; call it after this cycle's see.
    pub fn hear_mate(&mut self, speaker: Shirt, facts: &[Fact]) {
        let mut from = self.world.mate(speaker).map(|mate| mate.position.value);
        for fact in facts {
            match *fact {
                Fact::Ball(motion, witness) => {
                    self.hear_ball(motion, witness);
                    if matches!(witness, Witness::Kicker | Witness::Holder) {
                        let origin = motion.origin(self.world.params.server.ball_decay);
                        from = Some(origin);
                        self.hear_player(Team::Ours, Some(speaker), origin, REACH_VARIANCE, 1);
                    }
                }
                Fact::Speaker(position) => {
                    from = Some(position);
                    self.hear_player(
                        Team::Ours,
                        Some(speaker),
                        position,
                        FORECAST_VARIANCE / 2.0,
                        0,
                    );
                }
                Fact::Player(Team::Ours, Some(shirt), _) if shirt == self.world.me.shirt => {}
                Fact::Player(team, shirt, position) => {
                    let blur = self.world.my_kind().dist_noise_rate
                        * from.map_or(20.0, |from| from.distance(position));
                    self.hear_player(
                        team,
                        shirt,
                        position,
                        FORECAST_VARIANCE + 2.0 * blur * blur,
                        1,
                    );
                }
                Fact::Call(call) => self.note_call(speaker, call, 1),
                Fact::Condition(role, stamina) => {
                    let known = self.others.facts_of(Team::Ours, speaker);
                    (known.role, known.stamina) = (role, Some(stamina));
                }
            }
        }
    }

    /// Remembers a call, this player's own included.
    pub fn note_call(&mut self, by: Shirt, call: Call, age: Cycles) {
        match call {
            Call::Pass { receiver, target } => {
                self.world.pass_call = Some(PassCall {
                    receiver,
                    target,
                    age,
                })
            }
            Call::Claim(cycles) if by != self.world.me.shirt => {
                self.world.claim = Some(Claim { by, cycles, age })
            }
            Call::Claim(_) => {}
        }
    }

    /// A report replaces the belief or is dropped: blending would count the same sighting again each
    /// time that it is passed on.
    fn hear_ball(&mut self, motion: Motion, witness: Witness) {
        let (spread, velocity_spread) = witness.spreads(motion.velocity.length());
        let doubt = |position: Metres, velocity: f32| position + 3.0 * velocity;
        let own = self.ball.belief(Cycles::MAX);
        let saw_it = own.position.age == 0;
        // The speaker could not know of another's kick made while he spoke; only a fresh look does.
        let [ours, theirs] = self.touch_chances.latest;
        let rivalry = match witness {
            _ if self.kicked => 1.0,
            Witness::Kicker | Witness::Holder => theirs / 2.0,
            Witness::Close | Witness::Distant => ours.max(theirs),
        };
        let (heard_spread, heard_velocity_spread) = (spread + rivalry, velocity_spread + rivalry);
        if witness == Witness::Kicker {
            self.hear_of_kick();
            self.back_pass.note_our_touch();
        }
        let contradicted = saw_it
            && own.position.value.distance(motion.position) > 2.0 * (own.position.spread + spread);
        if contradicted
            || doubt(heard_spread, heard_velocity_spread)
                >= doubt(own.position.spread, own.velocity.spread)
        {
            return;
        }
        if witness != Witness::Kicker && !saw_it {
            self.judge_touch(self.ball.course(motion.velocity, velocity_spread), &[]);
        }
        let position = if own.position.spread < heard_spread {
            own.position.value
        } else {
            motion.position
        };
        self.replace_ball(
            Motion { position, ..motion },
            heard_spread.min(own.position.spread),
            heard_velocity_spread,
        );
        self.ball.refresh(1);
    }

    fn hear_player(
        &mut self,
        team: Team,
        shirt: Option<Shirt>,
        position: Point,
        variance: f32,
        age: Cycles,
    ) {
        if shirt.is_none() && team == Team::Ours {
            return;
        }
        let seen = Observation {
            position,
            position_noise: Mat2::IDENTITY * variance,
            velocity: None,
        };
        self.others.observe(
            &[Sighting {
                team: Some(team),
                shirt,
                seen,
                body: None,
                activity: None,
                age,
            }],
            &self.world,
        );
    }
}
