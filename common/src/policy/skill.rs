//! The skills that a policy may choose among, and their names.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::{Angle, Heading};
use crate::protocol::Shirt;
use crate::settings::did_you_mean;
use crate::skills::PlayKind;

const WAYS: [&str; 8] = [
    "forward",
    "forward-right",
    "right",
    "back-right",
    "back",
    "back-left",
    "left",
    "forward-left",
];
const WAY_WIDTH: Angle = Angle::from_degrees(45.0);

/// One of eight directions in the team's frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Way(u8);

impl Way {
    pub(super) fn heading(self) -> Heading {
        Heading::from_degrees(f32::from(self.0) * WAY_WIDTH.degrees())
    }

    /// The one that is nearest to `heading`.
    pub(super) fn of(heading: Heading) -> Self {
        let steps = (heading.degrees() / WAY_WIDTH.degrees()).round() as i8;
        Self(steps.rem_euclid(WAYS.len() as i8) as u8)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(super) enum Skill {
    /// Whatever the player would do with no policy.
    Elftal,
    Wait,
    GoToBall,
    FaceBall,
    Run(Way),
    RunToTarget,
    Tackle,
    Catch,
    StopBall,
    KickToTarget,
    /// The best play of a kind.
    Best(PlayKind),
    Dribble(Way),
    /// To the feet of a teammate, counted from 0 for the nearest.
    PassTo(usize),
}

impl Skill {
    fn all() -> impl Iterator<Item = Self> {
        use PlayKind::{
            Clearance, Cross, DirectPass, Dribble, Hold, LeadingPass, Shot, ThroughPass,
        };
        let ways = || (0..WAYS.len() as u8).map(Way);
        let plays = [Hold, Shot, Clearance, Dribble];
        let passes = [DirectPass, LeadingPass, ThroughPass, Cross];
        [Self::Elftal, Self::Wait, Self::GoToBall, Self::FaceBall]
            .into_iter()
            .chain(ways().map(Self::Run))
            .chain([Self::Tackle, Self::StopBall])
            .chain(plays.map(Self::Best))
            .chain(ways().map(Self::Dribble))
            .chain(passes.map(Self::Best))
            .chain((0..Shirt::COUNT - 1).map(Self::PassTo))
            .chain([Self::RunToTarget, Self::KickToTarget, Self::Catch])
    }
}

/// The names of the skills that are of use to a player with so many teammates in his observation.
pub fn usual_skills(mates: usize, has_target: bool, keeps_goal: bool) -> Vec<String> {
    let is_of_use = |skill: &Skill| match *skill {
        Skill::Elftal => false,
        Skill::RunToTarget | Skill::KickToTarget => has_target,
        Skill::Catch => keeps_goal,
        Skill::Best(kind) => mates > 0 || !kind.is_pass(),
        Skill::PassTo(rank) => rank < mates,
        _ => true,
    };
    Skill::all().filter(is_of_use).map(String::from).collect()
}

impl fmt::Display for Skill {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Elftal => write!(out, "elftal"),
            Self::Wait => write!(out, "wait"),
            Self::GoToBall => write!(out, "go-to-ball"),
            Self::FaceBall => write!(out, "face-ball"),
            Self::Run(Way(way)) => write!(out, "run-{}", WAYS[usize::from(way)]),
            Self::RunToTarget => write!(out, "run-to-target"),
            Self::Tackle => write!(out, "tackle"),
            Self::Catch => write!(out, "catch"),
            Self::StopBall => write!(out, "stop-ball"),
            Self::KickToTarget => write!(out, "kick-to-target"),
            Self::Best(PlayKind::Shot) => write!(out, "shoot"),
            Self::Best(PlayKind::Clearance) => write!(out, "clear"),
            Self::Best(kind) => write!(out, "{}", kind.label().replace(' ', "-")),
            Self::Dribble(Way(way)) => write!(out, "dribble-{}", WAYS[usize::from(way)]),
            Self::PassTo(rank) => write!(out, "pass-{}", rank + 1),
        }
    }
}

impl From<Skill> for String {
    fn from(skill: Skill) -> Self {
        skill.to_string()
    }
}

impl TryFrom<String> for Skill {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        let found = Self::all().find(|skill| skill.to_string() == name);
        found.ok_or_else(|| {
            let names: Vec<String> = Self::all().map(String::from).collect();
            let hint = did_you_mean(&name, names.iter().map(String::as_str));
            format!("there is no skill `{name}`{hint}")
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_skill_has_a_name_of_its_own() {
        for skill in Skill::all() {
            assert_eq!(Skill::try_from(skill.to_string()), Ok(skill));
        }
        let error = Skill::try_from("shot".to_owned()).unwrap_err();
        assert!(error.contains("did you mean `shoot`"), "{error}");
    }

    #[test]
    fn a_way_takes_in_the_headings_round_it() {
        let name = |degrees| Skill::Run(Way::of(Heading::from_degrees(degrees))).to_string();
        assert_eq!(
            [-20.0, 30.0, -100.0, 170.0, -170.0].map(name),
            [
                "run-forward",
                "run-forward-right",
                "run-left",
                "run-back",
                "run-back"
            ]
        );
    }
}
