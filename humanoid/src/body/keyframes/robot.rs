//! The robot that a motion file was written for, and how its joints become the T1's.

use std::collections::BTreeSet;

use super::{Keyframe, joint_named};
use crate::body::{Joint, Radians};

/// The Nao's joints that the T1 has, on the left: the name in Webots, the effector in SimSpark with the
/// sign that it has there, the T1's joint, and the degrees at which that stands when the Nao's is at zero.
#[rustfmt::skip]
const SHARED: [(&str, &str, f32, Joint, f32); 11] = [
    ("HeadYaw",        "he1",   1.0, Joint::HeadYaw,             0.0),
    ("HeadPitch",      "he2",  -1.0, Joint::HeadPitch,           0.0),
    ("LShoulderPitch", "lae1", -1.0, Joint::LeftShoulderPitch, -90.0),
    ("LShoulderRoll",  "lae2",  1.0, Joint::LeftShoulderRoll,  -90.0),
    ("LElbowYaw",      "lae3",  1.0, Joint::LeftElbowPitch,     90.0),
    ("LElbowRoll",     "lae4",  1.0, Joint::LeftElbowYaw,        0.0),
    ("LHipRoll",       "lle2",  1.0, Joint::LeftHipRoll,         0.0),
    ("LHipPitch",      "lle3", -1.0, Joint::LeftHipPitch,        0.0),
    ("LKneePitch",     "lle4", -1.0, Joint::LeftKnee,            0.0),
    ("LAnklePitch",    "lle5", -1.0, Joint::LeftAnklePitch,      0.0),
    ("LAnkleRoll",     "lle6",  1.0, Joint::LeftAnkleRoll,       0.0),
];
/// How the names of the others start, after their side.
const ONLY_THE_NAOS: [&str; 6] = ["hipyawpitch", "wristyaw", "hand", "phalanx", "le1", "le7"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Model {
    T1,
    /// The Nao has other signs in each of its two simulators.
    WebotsNao,
    SimSparkNao,
}

/// Where one angle of a file goes.
#[derive(Clone, Copy)]
pub(super) struct Channel {
    pub joint: Joint,
    sign: f32,
    offset: Radians,
}

pub(super) struct Robot {
    pub model: Model,
    left_out: BTreeSet<String>,
    limited: BTreeSet<&'static str>,
}

fn without_side(name: &str) -> Option<String> {
    Some(name.to_lowercase().strip_prefix(['l', 'r'])?.to_owned())
}

fn is_left_out(name: &str) -> bool {
    without_side(name).is_some_and(|part| ONLY_THE_NAOS.iter().any(|it| part.starts_with(it)))
}

/// Whether only a Nao has a joint of this name in Webots.
pub(super) fn is_the_naos(name: &str) -> bool {
    joint_named(name).is_err()
        && (is_left_out(name) || without_side(name).is_some_and(|part| part == "elbowroll"))
}

impl Robot {
    pub(super) fn new() -> Self {
        Self {
            model: Model::T1,
            left_out: BTreeSet::new(),
            limited: BTreeSet::new(),
        }
    }

    /// `None` for a joint that the T1 lacks.
    pub(super) fn channel(&mut self, name: &str) -> Result<Option<Channel>, String> {
        if self.model == Model::T1 {
            let (joint, sign, offset) = (joint_named(name)?, 1.0, 0.0);
            return Ok(Some(Channel {
                joint,
                sign,
                offset,
            }));
        }
        if is_left_out(name) {
            self.left_out.insert(name.to_owned());
            return Ok(None);
        }
        let left = without_side(name).map_or(name.to_owned(), |part| format!("l{part}"));
        let is_meant = |known: &str| known.eq_ignore_ascii_case(&left);
        let found = SHARED
            .into_iter()
            .find(|it| is_meant(it.0) || is_meant(it.1));
        let (webots, _, simspark, joint, zero) =
            found.ok_or(format!("the Nao has no joint `{name}`"))?;
        let mut sign = if self.model == Model::SimSparkNao {
            simspark
        } else {
            1.0
        };
        if !name.starts_with(['r', 'R']) {
            return Ok(Some(Channel {
                joint,
                sign,
                offset: zero.to_radians(),
            }));
        }
        let (joint, mirror) = joint.mirrored();
        // The Nao's right side is the mirror image of its left: only a pitch keeps its sign.
        sign *= mirror * if webots.ends_with("Pitch") { 1.0 } else { -1.0 };
        Ok(Some(Channel {
            joint,
            sign,
            offset: mirror * zero.to_radians(),
        }))
    }

    /// An angle of the Nao's is brought within the T1's reach.
    pub(super) fn set(
        &mut self,
        frame: &mut Keyframe,
        channel: Channel,
        angle: Radians,
    ) -> Result<(), String> {
        let Channel {
            joint,
            sign,
            offset,
        } = channel;
        let wanted = sign * angle + offset;
        if self.model == Model::T1 || joint.limit(wanted) == wanted {
            return frame.set(joint, wanted);
        }
        self.limited.insert(joint.name());
        frame.set(joint, joint.limit(wanted))
    }

    /// What a user must know of another robot's motion.
    pub(super) fn warning(&self) -> Option<String> {
        let listed = |what: &str, names: Vec<&str>| match names.is_empty() {
            true => String::new(),
            false => format!("; {what}: {}", names.join(", ")),
        };
        (self.model != Model::T1).then(|| {
            format!(
                "this motion is for the Nao, so the T1 may not keep its balance{}{}",
                listed(
                    "left out",
                    self.left_out.iter().map(String::as_str).collect()
                ),
                listed(
                    "cut to the T1's reach",
                    self.limited.iter().copied().collect()
                ),
            )
        })
    }
}
