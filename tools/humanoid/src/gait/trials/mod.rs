//! The tasks on which a body is judged. A trial's seed decides everything that is random in it.

mod kick;
mod stand_up;
mod walk;

use std::str::FromStr;

use elftal_humanoid::body::{BodyTuning, CYCLE, Seconds, Strength};
use rand::SeedableRng;
use rand_pcg::Pcg32;

use crate::gait::rig::Rig;
use stand_up::Way;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Walk,
    Sprint,
    Stand,
    Kick,
    Pass,
    Front,
    Back,
    Side,
}

const NAMES: [(&str, Task); 8] = [
    ("walk", Task::Walk),
    ("sprint", Task::Sprint),
    ("stand", Task::Stand),
    ("kick", Task::Kick),
    ("pass", Task::Pass),
    ("front", Task::Front),
    ("back", Task::Back),
    ("side", Task::Side),
];

impl FromStr for Task {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = NAMES.into_iter().find(|&(known, _)| known == name);
        let (_, task) = found
            .ok_or_else(|| format!("the tasks are {}", NAMES.map(|(name, _)| name).join(", ")))?;
        Ok(task)
    }
}

/// How one trial went.
pub(super) struct Outcome {
    /// What the optimiser makes small.
    pub cost: f32,
    pub is_success: bool,
    /// What was measured, by name.
    pub figures: Vec<(&'static str, f32)>,
}

/// Why a trial is run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// It ends as soon as its cost is clear.
    Search,
    /// It goes on until the ball is at rest, or the robot has had every chance to stand up.
    Measure,
}

/// What every trial starts from.
struct Trial<'a> {
    rig: &'a mut Rig,
    tuning: &'a BodyTuning,
    random: Pcg32,
    knows_orientation: bool,
    purpose: Purpose,
}

impl Task {
    /// Odd seeds run without the torso's true orientation.
    pub(super) fn run(
        self,
        rig: &mut Rig,
        tuning: &BodyTuning,
        seed: u64,
        purpose: Purpose,
    ) -> Outcome {
        let trial = Trial {
            rig,
            tuning,
            random: Pcg32::seed_from_u64(seed),
            knows_orientation: seed.is_multiple_of(2),
            purpose,
        };
        match self {
            Self::Walk => walk::roam(trial),
            Self::Sprint => walk::sprint(trial),
            Self::Stand => walk::stop_and_go(trial),
            Self::Kick => kick::run(trial, Strength::Full),
            Self::Pass => kick::run(trial, Strength::Pass),
            Self::Front => stand_up::run(trial, Way::Front),
            Self::Back => stand_up::run(trial, Way::Back),
            Self::Side => stand_up::run(trial, Way::Side),
        }
    }

    /// The file that the task tunes, and the tables in it.
    pub(crate) fn tunes(self) -> (&'static str, &'static [&'static str]) {
        const GAIT: &[&str] = &[
            "sensing",
            "walk",
            "balance",
            "standing_leg",
            "swinging_leg",
            "arms",
        ];
        match self {
            Self::Walk | Self::Sprint => ("body.toml", GAIT),
            Self::Stand => ("body.toml", &["stand", "resting_leg"]),
            Self::Kick => ("body.toml", &["line_up", "full_kick"]),
            Self::Pass => ("body.toml", &["pass_kick"]),
            Self::Front => ("motions/stand-up-front.toml", &["frame"]),
            Self::Back => ("motions/stand-up-back.toml", &["frame"]),
            Self::Side => ("motions/roll-off-left-side.toml", &["frame"]),
        }
    }
}

pub(super) fn cycles(time: Seconds) -> usize {
    (time / CYCLE).round() as usize
}
