//! The tasks on which a body is judged. A trial's seed decides everything that is random in it.

mod dive;
mod follow;
mod kick;
mod stand_up;
mod strike;
mod walk;

use std::str::FromStr;

use elftal_humanoid::Config;
use elftal_humanoid::body::reflex::Skill;
use elftal_humanoid::body::{CYCLE, FULL_KICK, Seconds};
use glam::Vec2;
use rand::SeedableRng;
use rand_pcg::Pcg32;

use crate::Flaws;
use crate::gait::rig::Rig;
use stand_up::Way;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Walk,
    Sprint,
    Sidestep,
    Stand,
    Kick,
    Pass,
    Strike,
    Dive,
    Front,
    Back,
    Side,
}

const NAMES: [(&str, Task); 11] = [
    ("walk", Task::Walk),
    ("sprint", Task::Sprint),
    ("sidestep", Task::Sidestep),
    ("stand", Task::Stand),
    ("kick", Task::Kick),
    ("pass", Task::Pass),
    ("strike", Task::Strike),
    ("dive", Task::Dive),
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
    config: &'a Config,
    random: Pcg32,
    knows_orientation: bool,
    purpose: Purpose,
}

impl<'a> Trial<'a> {
    /// Odd seeds run without the torso's true orientation.
    fn new(
        rig: &'a mut Rig,
        config: &'a Config,
        (seed, flaws): (u64, Flaws),
        purpose: Purpose,
    ) -> Self {
        rig.spoil_senses(flaws, seed);
        Self {
            rig,
            config,
            random: Pcg32::seed_from_u64(seed),
            knows_orientation: seed.is_multiple_of(2),
            purpose,
        }
    }
}

/// A trial from which a reflex learns. At a `hardness` below 1, it is slower and its pushes are softer.
pub(super) fn practise(
    skill: Skill,
    rig: &mut Rig,
    config: &Config,
    seeded: (u64, Flaws),
    hardness: f32,
) -> Outcome {
    let trial = Trial::new(rig, config, seeded, Purpose::Search);
    match skill {
        Skill::Walk => walk::medley(trial, hardness),
        Skill::Kick => kick::several(trial),
    }
}

impl Task {
    pub(super) fn run(
        self,
        rig: &mut Rig,
        config: &Config,
        (seed, flaws): (u64, Flaws),
        purpose: Purpose,
    ) -> Outcome {
        let trial = Trial::new(rig, config, (seed, flaws), purpose);
        match self {
            Self::Walk => walk::roam(trial),
            Self::Sprint => walk::sprint(trial, Vec2::X),
            Self::Sidestep => walk::sprint(trial, Vec2::Y * if seed % 4 < 2 { 1.0 } else { -1.0 }),
            Self::Stand => walk::stop_and_go(trial),
            Self::Kick => kick::once(trial, FULL_KICK),
            Self::Pass => kick::once(trial, kick::PASS_LENGTH),
            Self::Strike => strike::run(trial),
            Self::Dive => dive::run(trial),
            Self::Front => stand_up::run(trial, Way::Front),
            Self::Back => stand_up::run(trial, Way::Back),
            Self::Side => stand_up::run(trial, Way::Side),
        }
    }

    /// The file that the task tunes, and the tables or keys in it.
    pub(crate) fn tunes(self) -> (&'static str, &'static [&'static str]) {
        const GAIT: &[&str] = &[
            "sensing",
            "walk",
            "balance",
            "standing_leg",
            "swinging_leg",
            "arms",
        ];
        const APPROACH: &[&str] = &[
            "walking.near",
            "walking.gain",
            "walking.braking",
            "walking.turn_gain",
            "walking.turn_cost",
            "walking.ball_clearance",
            "striking.setback",
            "striking.setback_gain",
            "striking.setback_turn",
            "striking.handover_turn",
            "striking.turn_ahead",
            "striking.ball_speed",
        ];
        match self {
            Self::Walk | Self::Sprint | Self::Sidestep => ("body.toml", GAIT),
            Self::Stand => ("body.toml", &["stand", "resting_leg"]),
            Self::Kick => ("body.toml", &["line_up", "full_kick"]),
            Self::Pass => ("body.toml", &["pass_kick"]),
            Self::Strike => ("player.toml", APPROACH),
            Self::Dive => ("motions/dive-left.toml", &["frame"]),
            Self::Front => ("motions/stand-up-front.toml", &["frame"]),
            Self::Back => ("motions/stand-up-back.toml", &["frame"]),
            Self::Side => ("motions/roll-off-left-side.toml", &["frame"]),
        }
    }
}

pub(super) fn cycles(time: Seconds) -> usize {
    (time / CYCLE).round() as usize
}
