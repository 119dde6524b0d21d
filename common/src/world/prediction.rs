//! What this player's next command will do, and how much of the half is left.

use crate::geometry::{Angle, Cycles, Mirror, Vec2};
use crate::physics::{Motion, MotionLimits, dash_effect, kick_rate, turn_inertia};
use crate::protocol::BodyCommand;

use super::{Me, World};

impl World {
    /// This player one cycle after `command`, without noise.
    pub fn me_after(&self, command: &BodyCommand) -> Me {
        let (me, kind, server) = (self.me, self.my_kind(), &self.params.server);
        let command = if me.frozen > 0 {
            BodyCommand::WAIT
        } else {
            *command
        };
        let dash = command
            .legs()
            .map(|legs| dash_effect(legs, me.body, &me.stamina, kind, server));
        let dash = dash.unwrap_or_default();
        let (start, rotation) = match command {
            BodyCommand::Turn(moment) => {
                let moment = moment.limited_to(Angle::from_degrees(server.maxmoment));
                (
                    me.motion(),
                    moment / turn_inertia(me.velocity.length(), kind),
                )
            }
            BodyCommand::Move(position) => (
                Motion {
                    position,
                    ..me.motion()
                },
                Angle::ZERO,
            ),
            _ => (me.motion(), dash.rotation),
        };
        let Motion { position, velocity } =
            start.pushed(dash.acceleration, &MotionLimits::of_player(kind, server));
        Me {
            position,
            velocity,
            body: me.body + rotation,
            face: me.face + rotation,
            stamina: me.stamina.after_cycle(dash.stamina_used, kind, server),
            frozen: me.frozen.saturating_sub(1),
            ..me
        }
    }

    /// The ball one cycle after this player's `command`, if nobody else touches it. A kick is taken to connect.
    pub fn ball_after(&self, command: &BodyCommand) -> Motion {
        let server = &self.params.server;
        let push = match *command {
            BodyCommand::Kick { power, direction } => {
                let rate = kick_rate(self.ball_offset(), self.me.body, self.my_kind(), server);
                direction.on_pitch(self.me.body).unit() * rate * power.min(server.maxpower)
            }
            _ => Vec2::ZERO,
        };
        self.ball
            .motion()
            .pushed(push, &MotionLimits::of_ball(server))
    }

    /// The same beliefs as the other end of the pitch would have them, for a shoot-out at the "wrong" goal.
    pub fn mirrored(&self) -> Self {
        let mut world = self.clone();
        world.turn_round();
        world.history.clear();
        world.arms.raised.clear();
        world.sketch.mirrored ^= true;
        world.derive();
        world
    }

    /// Mirrors the ball and every player.
    pub(super) fn turn_round(&mut self) {
        let (me, ball) = (&mut self.me, &mut self.ball);
        (me.position, me.velocity, me.body, me.face) = (
            me.position.mirrored(),
            -me.velocity,
            me.body.mirrored(),
            me.face.mirrored(),
        );
        (ball.position.value, ball.velocity.value) =
            (ball.position.value.mirrored(), -ball.velocity.value);
        for track in self.mates.iter_mut().chain(&mut self.opponents) {
            track.position.value = track.position.value.mirrored();
            (track.velocity, track.running, track.body) = (
                -track.velocity,
                -track.running,
                track.body.map(Mirror::mirrored),
            );
        }
    }

    /// The cycles until the stamina capacity is next refilled or the match ends: the rest of a normal half, or of
    /// all extra time. It is 0 in a match without an end.
    pub fn cycles_left_in_half(&self) -> Cycles {
        let periods = self.params.server.periods();
        periods.map_or(0, |periods| periods.left_of_stretch(self.time.cycle))
    }
}
