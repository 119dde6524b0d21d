//! What teammates say, and how it is weighed against what the player saw himself.

use std::fmt;

use glam::Mat2;

use crate::geometry::{Cycles, Metres, Point};
use crate::physics::Motion;
use crate::protocol::Shirt;
use crate::world::{Call, Claim, PassCall, Team, Touch};

use super::Perception;
use super::crowd::Sighting;
use super::sensor::Observation;

/// One thing that a teammate tells. Places are his forecast for the cycle in which he is heard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fact {
    /// The ball, and the expected error of its position.
    Ball(Motion, Metres),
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

impl Perception {
    /// Takes in what a teammate said in the cycle before; call it after this cycle's see.
    pub fn hear_mate(&mut self, speaker: Shirt, facts: &[Fact]) {
        let passing = facts
            .iter()
            .any(|fact| matches!(fact, Fact::Call(Call::Pass { .. })));
        let mut from = self.world.mate(speaker).map(|mate| mate.position.value);
        for fact in facts {
            match *fact {
                Fact::Ball(motion, spread) => self.hear_ball(motion, spread, passing),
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
                    let sheet = self.crowd.sheet(Team::Ours, speaker);
                    (sheet.role, sheet.stamina) = (role, Some(stamina));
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
    fn hear_ball(&mut self, motion: Motion, spread: Metres, passing: bool) {
        let velocity_spread = 0.08 + 0.2 * spread;
        let doubt = |position: Metres, velocity: f32| position + 3.0 * velocity;
        let own = self.ball.belief(Cycles::MAX);
        // The speaker could not know of a kick made while he spoke; only a fresh look does.
        let (saw_it, contested) = (own.position.age == 0, self.touch_chance > 0.0 && !passing);
        let heard_velocity_spread = if contested {
            velocity_spread + self.touch_chance
        } else {
            velocity_spread
        };
        let heard_spread = if contested {
            spread + self.touch_chance
        } else {
            spread
        };
        let contradicted = saw_it
            && own.position.value.distance(motion.position) > 2.0 * (own.position.spread + spread);
        if contradicted
            || doubt(heard_spread, heard_velocity_spread)
                >= doubt(own.position.spread, own.velocity.spread)
        {
            return;
        }
        let position = if own.position.spread < heard_spread {
            own.position.value
        } else {
            motion.position
        };
        self.ball.set(
            Motion { position, ..motion },
            heard_spread.min(own.position.spread),
            heard_velocity_spread,
        );
        self.ball.refresh(1);
        if passing {
            self.world.last_touch = Some(Touch {
                team: Some(Team::Ours),
                mine: false,
                age: 0,
            });
        }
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
        self.crowd.observe(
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
