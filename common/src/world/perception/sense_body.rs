//! Stepping the beliefs on to a new cycle, by what the body feels and the commands that it confirms.

use crate::geometry::{Angle, Bearing, Heading, Vec2, Velocity};
use crate::physics::{Motion, Stamina, kick_noise};
use crate::protocol::{BodyCommand, Card, GameTime, SenseBody};
use crate::world::{Me, Mode, Team, Touch};

use super::Perception;
use super::ball::{DISC, REBOUND};
use super::touch::NearBall;

impl Perception {
    /// Moves on one cycle. Without a `sense_body`, the last command is taken to have worked.
    pub fn step(&mut self, time: GameTime, felt: Option<&SenseBody>) {
        self.publish();
        if self.others.moved {
            self.others.publish(&mut self.world, &self.tuning.players);
        }
        self.world.remember();
        let done = self.sent.take().filter(|command| {
            felt.is_none_or(|felt| felt.counters.confirm(&self.body.counters, command))
        });
        let command = done.unwrap_or(BodyCommand::WAIT);
        let expected = self.world.me_after(&command);
        self.step_ball(
            &command,
            felt.is_some_and(|felt| felt.collisions.ball),
            &expected,
        );
        self.step_self(&command, felt, &expected);
        self.others
            .step(self.world.ball_flow(), &self.tuning.players);
        self.knows_truth = false;
        self.grow_older(time);
    }

    /// Like [`Self::step`], for a player who is told where everything is: no filter runs.
    pub(crate) fn step_unseeing(&mut self, time: GameTime, felt: Option<&SenseBody>) {
        self.world.remember();
        self.body = felt.copied().unwrap_or(self.body);
        self.publish_body(self.world.me.stamina.recovery);
        self.publish_keeper();
        self.grow_older(time);
    }

    fn grow_older(&mut self, time: GameTime) {
        let world = &mut self.world;
        world.time = time;
        world.mode_age = world.mode_age.saturating_add(1);
        let ages = [
            world.last_touch.as_mut().map(|touch| &mut touch.age),
            world.pass_call.as_mut().map(|call| &mut call.age),
            world.claim.as_mut().map(|claim| &mut claim.age),
        ];
        ages.into_iter()
            .flatten()
            .for_each(|age| *age = age.saturating_add(1));
    }

    pub(super) fn felt_velocity(&self) -> Velocity {
        // The server cuts the direction off towards zero.
        let degrees = self.body.speed_bearing.degrees();
        let middle = if degrees == 0.0 {
            0.0
        } else {
            degrees + 0.5_f32.copysign(degrees)
        };
        (self.pose.face + Angle::from_degrees(middle)).unit() * self.body.speed
    }

    fn step_self(&mut self, command: &BodyCommand, felt: Option<&SenseBody>, expected: &Me) {
        let (me, server) = (self.world.me, &self.world.params.server);
        let turned_neck = (self.neck.angle() + std::mem::take(&mut self.neck_turn))
            .limited_to(Angle::from_degrees(server.maxneckang));
        // The felt angle is cut to whole degrees, so it is trusted only to tell a lost command.
        let neck = felt
            .map(|felt| felt.neck.angle())
            .filter(|felt| (*felt - turned_neck).abs().degrees() > 1.01)
            .unwrap_or(turned_neck);
        let rotation = expected.body - me.body;
        let deviation = match command {
            BodyCommand::Catch(_) => Angle::RIGHT,
            _ => rotation.abs() * server.player_rand * 0.6 + Angle::from_degrees(0.02),
        };
        self.pose
            .turn(rotation + neck - self.neck.angle(), deviation);
        self.neck = Bearing::from_degrees(neck.degrees());
        let guessed = SenseBody {
            speed: expected.velocity.length(),
            speed_bearing: Heading::of(expected.velocity).relative_to(self.pose.face),
            stamina: expected.stamina.level,
            ..self.body
        };
        self.body = felt.copied().unwrap_or(guessed);
        let hit = self.body.collisions;
        match *command {
            BodyCommand::Move(position) => self.pose.place(position, None),
            _ if hit.ball || hit.player || hit.post || felt.is_none() => {
                self.pose.walk(expected.position - me.position, 0.2)
            }
            _ if self.world.mode == Mode::LineUp && self.body.speed == 0.0 => {
                self.pose.walk(Vec2::ZERO, 0.01)
            }
            _ => {
                let step = self.felt_velocity() / self.world.my_kind().player_decay.max(0.1);
                self.pose.walk(step, 0.004 + 0.004 * step.length());
            }
        }
        let restored = self.body.capacity > me.stamina.capacity;
        let recovery = if restored {
            self.world.params.server.recover_init
        } else {
            expected.stamina.recovery
        };
        self.publish_body(recovery);
    }

    fn publish_body(&mut self, recovery: f32) {
        self.world.me.stamina = Stamina {
            level: self.body.stamina,
            effort: self.body.effort,
            recovery,
            capacity: self.body.capacity,
        };
        self.world.me.frozen = self.body.tackle_cycles.max(self.body.fouled_cycles);
        self.world.me.booked = self.body.card == Some(Card::Yellow);
    }

    fn step_ball(&mut self, command: &BodyCommand, collided: bool, me: &Me) {
        let (world, server) = (&self.world, &self.world.params.server);
        let motion = self.ball.motion;
        let step = world.ball_after(command).position - motion.position;
        let kick_error = match *command {
            BodyCommand::Kick { power, .. } => {
                kick_noise(
                    world.ball_offset(),
                    world.me.body,
                    motion.velocity.length(),
                    world.my_kind(),
                    server,
                ) * power
                    / server.maxpower
            }
            _ => 0.0,
        };
        // An error in the body's direction or in the ball's place bends our own kick.
        let push = step - motion.velocity;
        let noise = DISC * (kick_error.powi(2) + (server.ball_rand * step.length()).powi(2))
            + (0.02 * push.length()).powi(2)
            + 1e-5;
        self.kicked = matches!(command, BodyCommand::Kick { .. });
        let tackled = matches!(command, BodyCommand::Tackle { .. });
        self.near_ball = [Team::Ours, Team::Theirs]
            .map(|team| NearBall::of(world, team, self.tuning.duel_range));
        let [mates, opponents] = &self.near_ball;
        let ours = if tackled {
            1.0
        } else {
            mates.touch_chance(world, Team::Ours)
        };
        let theirs = opponents.touch_chance(world, Team::Theirs);
        self.touch_chances.add([ours, theirs]);
        self.back_pass.step(mates, self.kicked || tackled);
        self.ball
            .step(push, noise, ours.max(theirs), server.ball_decay);
        if collided {
            let touching = self.world.my_kind().player_size + server.ball_size;
            let position = me.position.towards(motion.position, touching);
            self.replace_ball(
                Motion {
                    position,
                    velocity: self.ball.motion.velocity * REBOUND,
                },
                0.3,
                0.08,
            );
        }
        if self.kicked {
            self.world.last_touch = Some(Touch {
                team: Some(Team::Ours),
                mine: true,
                age: 0,
            });
        }
    }
}
