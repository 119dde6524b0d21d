//! The T1's 23 joints, and what its motors are told.

use std::ops::{Index, IndexMut, RangeInclusive};

use super::Radians;

macro_rules! joints {
    ($($joint:ident $name:literal $sensor:literal $motor:literal $range:expr;)*) => {
        /// A joint of the T1, in the server's order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Joint {
            $(#[doc = concat!("`", $name, "`")] $joint,)*
        }

        impl Joint {
            /// Every joint.
            pub const ALL: [Self; Self::COUNT] = [$(Self::$joint,)*];

            /// Its name in motion files.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$joint => $name,)* }
            }

            /// The name under which the server reports its angle and speed.
            pub const fn perceptor(self) -> &'static str {
                match self { $(Self::$joint => $sensor,)* }
            }

            /// The name of its motor in commands to the server.
            pub const fn effector(self) -> &'static str {
                match self { $(Self::$joint => $motor,)* }
            }

            /// The angles that it can reach.
            pub const fn range(self) -> RangeInclusive<Radians> {
                match self { $(Self::$joint => $range,)* }
            }
        }
    };
}

joints! {
    HeadYaw            "head_yaw"             "q_hj1"  "he1"  -1.57..=1.57;
    HeadPitch          "head_pitch"           "q_hj2"  "he2"  -0.35..=1.22;
    LeftShoulderPitch  "left_shoulder_pitch"  "q_laj1" "lae1" -3.31..=1.22;
    LeftShoulderRoll   "left_shoulder_roll"   "q_laj2" "lae2" -1.74..=1.57;
    LeftElbowPitch     "left_elbow_pitch"     "q_laj3" "lae3" -2.27..=2.27;
    LeftElbowYaw       "left_elbow_yaw"       "q_laj4" "lae4" -2.44..=0.0;
    RightShoulderPitch "right_shoulder_pitch" "q_raj1" "rae1" -3.31..=1.22;
    RightShoulderRoll  "right_shoulder_roll"  "q_raj2" "rae2" -1.57..=1.74;
    RightElbowPitch    "right_elbow_pitch"    "q_raj3" "rae3" -2.27..=2.27;
    RightElbowYaw      "right_elbow_yaw"      "q_raj4" "rae4" 0.0..=2.44;
    Waist              "waist"                "q_tj1"  "te1"  -1.57..=1.57;
    LeftHipPitch       "left_hip_pitch"       "q_llj1" "lle1" -1.8..=1.57;
    LeftHipRoll        "left_hip_roll"        "q_llj2" "lle2" -0.2..=1.57;
    LeftHipYaw         "left_hip_yaw"         "q_llj3" "lle3" -1.0..=1.0;
    LeftKnee           "left_knee"            "q_llj4" "lle4" 0.0..=2.34;
    LeftAnklePitch     "left_ankle_pitch"     "q_llj5" "lle5" -0.87..=0.35;
    LeftAnkleRoll      "left_ankle_roll"      "q_llj6" "lle6" -0.44..=0.44;
    RightHipPitch      "right_hip_pitch"      "q_rlj1" "rle1" -1.8..=1.57;
    RightHipRoll       "right_hip_roll"       "q_rlj2" "rle2" -1.57..=0.2;
    RightHipYaw        "right_hip_yaw"        "q_rlj3" "rle3" -1.0..=1.0;
    RightKnee          "right_knee"           "q_rlj4" "rle4" 0.0..=2.34;
    RightAnklePitch    "right_ankle_pitch"    "q_rlj5" "rle5" -0.87..=0.35;
    RightAnkleRoll     "right_ankle_roll"     "q_rlj6" "rle6" -0.44..=0.44;
}

impl Joint {
    /// How many joints there are.
    pub const COUNT: usize = 23;

    /// The joint that the server reports under this name.
    pub(crate) fn from_perceptor(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|j| j.perceptor() == name)
    }

    pub(super) const fn is_right(self) -> bool {
        matches!(self.name().as_bytes(), [b'r', ..])
    }

    /// The angle nearest to `angle` that it can reach.
    pub fn limit(self, angle: Radians) -> Radians {
        angle.clamp(*self.range().start(), *self.range().end())
    }

    /// The joint that does the same in a mirror, and the sign that its angle takes there.
    pub fn mirrored(self) -> (Self, f32) {
        let index = self as usize;
        let twin = match index {
            2..=5 => index + 4,
            6..=9 => index - 4,
            11..=16 => index + 6,
            17..=22 => index - 6,
            _ => index,
        };
        let pitches = self.name().ends_with("pitch") || self.name().ends_with("knee");
        (Self::ALL[twin], if pitches { 1.0 } else { -1.0 })
    }
}

/// One of the two feet, or its side of the body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foot {
    /// The left foot.
    Left,
    /// The right foot.
    Right,
}

impl Foot {
    /// Left and right.
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The other foot.
    pub const fn other(self) -> Self {
        Self::BOTH[1 - self as usize]
    }

    /// The sign of y on its side.
    pub const fn sign(self) -> f32 {
        match self {
            Self::Left => 1.0,
            Self::Right => -1.0,
        }
    }

    /// Its leg's joints, from hip to ankle.
    pub(super) fn leg(self) -> [Joint; 6] {
        let hip = [Joint::LeftHipPitch, Joint::RightHipPitch][self as usize];
        std::array::from_fn(|below| Joint::ALL[hip as usize + below])
    }

    /// The joints of the arm on its side, from shoulder to elbow.
    pub(super) fn arm(self) -> [Joint; 4] {
        let shoulder = [Joint::LeftShoulderPitch, Joint::RightShoulderPitch][self as usize];
        std::array::from_fn(|below| Joint::ALL[shoulder as usize + below])
    }
}

/// One value for each joint.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Joints<T>(pub [T; Joint::COUNT]);

impl<T> Joints<T> {
    /// Asks `value` for each joint.
    pub fn from_fn(value: impl FnMut(Joint) -> T) -> Self {
        Self(Joint::ALL.map(value))
    }

    /// Each joint with its value.
    pub fn iter(&self) -> impl Iterator<Item = (Joint, &T)> {
        Joint::ALL.into_iter().zip(&self.0)
    }
}

impl<T> Index<Joint> for Joints<T> {
    type Output = T;
    fn index(&self, joint: Joint) -> &T {
        &self.0[joint as usize]
    }
}

impl<T> IndexMut<Joint> for Joints<T> {
    fn index_mut(&mut self, joint: Joint) -> &mut T {
        &mut self.0[joint as usize]
    }
}

/// An order to one motor, which then gives
/// `stiffness * (angle - its angle) + damping * (speed - its speed) + torque`.
///
/// On the wire, `angle` and `speed` are in degrees; the other three go as they are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Motor {
    /// The angle to reach.
    pub angle: Radians,
    /// The speed to reach, in radians a second.
    pub speed: f32,
    /// The server's `kp`, in newton metres a radian.
    pub stiffness: f32,
    /// The server's `kd`, in newton metre seconds a radian.
    pub damping: f32,
    /// Newton metres on top.
    pub torque: f32,
}

impl Motor {
    /// Holds `joint` as near to `angle` as it reaches.
    ///
    /// The server applies damping once every 5 ms, so too much of it makes a light link shake. Each
    /// joint gets at most what its link bears.
    pub(super) fn holding(joint: Joint, angle: Radians, stiffness: f32, damping: f32) -> Self {
        use Joint::*;
        let most = match joint {
            LeftHipPitch | RightHipPitch | LeftHipRoll | RightHipRoll => 16.0,
            LeftKnee | RightKnee | Waist => 9.0,
            LeftShoulderRoll | RightShoulderRoll => 6.0,
            _ => 3.0,
        };
        Self {
            angle: joint.limit(angle),
            stiffness,
            damping: damping.min(most),
            ..Self::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mirrored_joint_has_the_mirrored_range() {
        for joint in Joint::ALL {
            let (twin, sign) = joint.mirrored();
            assert_eq!(twin.mirrored(), (joint, sign));
            assert_eq!(twin.limit(sign * 9.0), sign * joint.limit(9.0), "{joint:?}");
            let part = |joint: Joint| joint.name().replace("right", "left");
            assert_eq!(part(twin), part(joint));
        }
    }
}
