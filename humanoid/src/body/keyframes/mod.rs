//! Motions made of poses and the times between them, in three kinds of file.

mod native;
mod phases;
mod player;
mod robot;
#[cfg(test)]
mod tests;
mod webots;

use std::fmt;

use elftal_common::settings::{Error, did_you_mean};

use super::{Joint, Joints, Radians, Seconds};
pub(super) use player::Player;
use robot::Robot;

/// The motors' `kp` and `kd` where a file names none.
const STIFFNESS: f32 = 150.0;
const DAMPING: f32 = 5.0;
/// A longer frame was most likely written in the wrong unit.
const LONGEST_FRAME: Seconds = 30.0;

/// A pose, and the time in which to reach it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Keyframe {
    seconds: Seconds,
    /// A joint without an angle stays as it is.
    angles: Joints<Option<Radians>>,
}

/// A keyframe motion. It displays as a TOML motion file.
#[derive(Clone, Debug, PartialEq)]
pub struct Motion {
    frames: Vec<Keyframe>,
    stiffness: f32,
    damping: f32,
}

impl Motion {
    /// Reads the file `name`, whose ending tells its kind: `.toml`, `.xml` (phases) or `.motion` (Webots).
    pub fn parse(name: &str, text: &str) -> Result<Self, Error> {
        let ending = name
            .rsplit_once('.')
            .map(|(_, ending)| ending.to_lowercase());
        let mut robot = Robot::new();
        let motion = match ending.as_deref() {
            Some("toml") => native::parse(name, text)?,
            Some("xml") => Self::with_usual_gains(phases::parse(name, text, &mut robot)?),
            Some("motion") => Self::with_usual_gains(webots::parse(name, text, &mut robot)?),
            _ => {
                return Err(Error::new(
                    name,
                    "a motion's file ends in .toml, .xml or .motion",
                ));
            }
        };
        if let Some(warning) = robot.warning() {
            log::warn!("{name}: {warning}");
        }
        match motion.frames.is_empty() {
            true => Err(Error::new(name, "the motion has no pose")),
            false => Ok(motion),
        }
    }

    fn with_usual_gains(frames: Vec<Keyframe>) -> Self {
        Self {
            frames,
            stiffness: STIFFNESS,
            damping: DAMPING,
        }
    }

    /// How long it takes.
    pub fn duration(&self) -> Seconds {
        self.frames.iter().map(|frame| frame.seconds).sum()
    }

    pub(super) fn moves(&self, joint: Joint) -> bool {
        self.frames
            .iter()
            .any(|frame| frame.angles[joint].is_some())
    }

    /// The same motion with left and right exchanged.
    pub fn mirrored(&self) -> Self {
        let mut mirrored = self.clone();
        for frame in &mut mirrored.frames {
            frame.angles = Joints::from_fn(|joint| {
                let (twin, sign) = joint.mirrored();
                frame.angles[twin].map(|angle| sign * angle)
            });
        }
        mirrored
    }
}

impl fmt::Display for Motion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version = 1")?;
        writeln!(
            f,
            "stiffness = {:.1}\ndamping = {:.1}",
            self.stiffness, self.damping
        )?;
        for frame in &self.frames {
            writeln!(f, "\n[[frame]]\nseconds = {:.3}", frame.seconds)?;
            for (joint, angle) in frame.angles.iter() {
                if let Some(angle) = angle {
                    writeln!(f, "{} = {:.1}", joint.name(), angle.to_degrees())?;
                }
            }
        }
        Ok(())
    }
}

/// The joint with this name or effector. Case and underscores do not matter, and `L` and `R` may stand
/// for the sides, so that `LKneePitch` is understood.
fn joint_named(name: &str) -> Result<Joint, String> {
    let plain = |name: &str| {
        let name = name.to_lowercase().replace('_', "");
        name.replace("left", "l")
            .replace("right", "r")
            .replace("kneepitch", "knee")
    };
    let wanted = plain(name);
    let is_meant = |joint: &Joint| wanted == plain(joint.name()) || wanted == joint.effector();
    Joint::ALL.into_iter().find(is_meant).ok_or_else(|| {
        let hint = did_you_mean(name, Joint::ALL.map(Joint::name));
        format!("the T1 has no joint `{name}`{hint}")
    })
}

impl Keyframe {
    fn lasting(seconds: Seconds) -> Result<Self, String> {
        if !(0.0..=LONGEST_FRAME).contains(&seconds) {
            return Err(format!(
                "a pose must come 0 to {LONGEST_FRAME} seconds after the last, not {seconds}"
            ));
        }
        Ok(Self {
            seconds,
            ..Self::default()
        })
    }

    fn set(&mut self, joint: Joint, angle: Radians) -> Result<(), String> {
        /// Lets the end of a range be written in whole degrees.
        const ROUNDING: Radians = 0.01;
        let name = joint.name();
        if !angle.is_finite() || (joint.limit(angle) - angle).abs() > ROUNDING {
            let (low, high) = joint.range().into_inner();
            let [least, most, asked] = [low, high, angle].map(f32::to_degrees);
            return Err(format!(
                "`{name}` reaches from {least:.0} to {most:.0} degrees ({low} to {high} radians), not {asked:.0} degrees"
            ));
        }
        match self.angles[joint].replace(joint.limit(angle)) {
            Some(_) => Err(format!("`{name}` is set twice in one pose")),
            None => Ok(()),
        }
    }
}

/// A number as the XML and Webots files write it.
fn number(text: &str) -> Result<f32, String> {
    let text = text.trim();
    let number = text.parse().ok().filter(|number: &f32| number.is_finite());
    number.ok_or_else(|| format!("`{text}` is not a number such as -12.5"))
}
