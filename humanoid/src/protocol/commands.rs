//! What a robot sends the server.

use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use elftal_common::geometry::Side;
use elftal_common::protocol::{Shirt, TeamName};

use crate::body::{Joints, Motor};
use crate::field::Pose;

/// The first message, which asks for a T1.
pub fn greeting(team: TeamName, shirt: Shirt) -> String {
    format!("(init T1 {team} {shirt})")
}

/// Every effector of one cycle. The text always ends with `(syn)`, for which a server may be waiting.
#[derive(Clone, Debug, Default)]
pub struct Commands {
    /// Orders for the motors; without them, the last ones hold.
    pub motors: Option<Joints<Motor>>,
    /// A pose in this side's frame and own half, to be put at.
    pub beam: Option<(Side, Pose)>,
    /// At most 10 bytes, to say at full volume.
    pub say: Option<Vec<u8>>,
}

impl fmt::Display for Commands {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (joint, motor) in self.motors.iter().flat_map(Joints::iter) {
            let (angle, speed) = (motor.angle.to_degrees(), motor.speed.to_degrees());
            let numbers = [angle, speed, motor.stiffness, motor.damping, motor.torque];
            // One such number would upset the physics of every robot.
            if numbers.iter().all(|number| number.is_finite()) {
                write!(f, "({}", joint.effector())?;
                numbers.iter().try_for_each(|it| write!(f, " {it:.3}"))?;
                f.write_str(")")?;
            }
        }
        if let Some((side, Pose { position, heading })) = self.beam {
            // The server turns x and the heading for the right team, but not y.
            let y = [position.y, -position.y][side.index()];
            write!(
                f,
                "(beam {:.2} {y:.2} {:.1})",
                position.x,
                heading.degrees()
            )?;
        }
        if let Some(bytes) = &self.say {
            write!(f, "(SPK say 100 {})", STANDARD.encode(bytes))?;
        }
        f.write_str("(syn)")
    }
}
