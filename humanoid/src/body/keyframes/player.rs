//! Playing a motion, a cycle at a time.

use glam::FloatExt;

use super::Motion;
use crate::body::{CYCLE, Joints, Motor, Radians, Seconds};

#[derive(Clone, Debug)]
pub(in crate::body) struct Player {
    motion: Motion,
    start: Joints<Radians>,
    time: Seconds,
}

impl Player {
    /// Plays `motion` on a robot whose joints are at `start`.
    pub(crate) fn new(motion: Motion, start: Joints<Radians>) -> Self {
        Self {
            motion,
            start,
            time: 0.0,
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        self.time >= self.motion.duration()
    }

    /// Replaces the orders of the joints that the motion moves, for the next cycle.
    pub(crate) fn advance_over(&mut self, motors: &mut Joints<Motor>) {
        for (joint, &motor) in self.advance().iter() {
            if self.motion.moves(joint) {
                motors[joint] = motor;
            }
        }
    }

    /// The next cycle's orders.
    pub(crate) fn advance(&mut self) -> Joints<Motor> {
        let before = self.pose();
        self.time += CYCLE;
        let pose = self.pose();
        Joints::from_fn(|joint| Motor {
            speed: (pose[joint] - before[joint]) / CYCLE,
            ..Motor::holding(
                joint,
                pose[joint],
                self.motion.stiffness,
                self.motion.damping,
            )
        })
    }

    fn pose(&self) -> Joints<Radians> {
        let (mut pose, mut left) = (self.start, self.time);
        for frame in &self.motion.frames {
            if left <= 0.0 {
                break;
            }
            let share = (left / frame.seconds).min(1.0);
            pose = Joints::from_fn(|joint| {
                frame.angles[joint].map_or(pose[joint], |to| pose[joint].lerp(to, share))
            });
            left -= frame.seconds;
        }
        pose
    }
}
