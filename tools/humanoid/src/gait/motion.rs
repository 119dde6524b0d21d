//! Trying out a user's motion file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use argh::FromArgs;
use elftal_common::settings::read_text;
use elftal_humanoid::body::{BodyTuning, Motion, Movement, Seconds};
use glam::{Quat, Vec3};

use crate::gait::rig::{DROP_HEIGHT, Rig};
use crate::gait::trials::cycles;

/// For the robot to stand still before the motion.
const SETTLING: Seconds = 1.0;

/// Play a motion on a standing robot, and print where its torso ends.
#[derive(FromArgs)]
#[argh(subcommand, name = "play")]
pub struct Play {
    /// a .toml, .xml or .motion file
    #[argh(positional)]
    file: PathBuf,
    /// write MuJoCo's positions (qpos) to this file, a line a cycle
    #[argh(option, arg_name = "FILE")]
    trace: Option<PathBuf>,
    /// the program rcssservermj (default: $RCSSSERVERMJ, or the installed one)
    #[argh(option, arg_name = "PATH")]
    server: Option<PathBuf>,
}

/// Print a motion of any kind in the TOML form. This needs no server.
#[derive(FromArgs)]
#[argh(subcommand, name = "convert")]
pub struct Convert {
    /// a .toml, .xml or .motion file
    #[argh(positional)]
    file: PathBuf,
}

impl Play {
    /// Plays the motion.
    pub fn run(&self) -> Result<String> {
        let motion = read_motion(&self.file)?;
        let stand =
            |rig: &mut Rig, time| (0..cycles(time)).for_each(|_| rig.cycle(Movement::Stand));
        let mut rig = Rig::new(self.server.as_deref())?;
        rig.start(&BodyTuning::default(), Quat::IDENTITY, DROP_HEIGHT, true);
        stand(&mut rig, SETTLING);
        let (start, duration) = (rig.torso(), motion.duration());
        rig.body.play(motion);
        rig.traced(self.trace.as_deref(), |rig| {
            stand(rig, duration);
            Ok(())
        })?;
        let (shift, height) = (rig.torso() - start, rig.torso().z);
        let tilt = (rig.orientation() * Vec3::Z)
            .angle_between(Vec3::Z)
            .to_degrees();
        Ok(format!(
            "after {duration:.2} s the torso is {:.2} m ahead, {:.2} m to the left, {height:.2} m high and tilted by {tilt:.0} degrees\n",
            shift.x, shift.y
        ))
    }
}

impl Convert {
    /// Reads the motion.
    pub fn run(&self) -> Result<String> {
        Ok(read_motion(&self.file)?.to_string())
    }
}

fn read_motion(file: &Path) -> Result<Motion> {
    Ok(Motion::parse(&file.to_string_lossy(), &read_text(file)?)?)
}
