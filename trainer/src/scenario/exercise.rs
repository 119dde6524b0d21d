//! The one skill that a scenario may ask of its pupil.

use elftal_common::geometry::Speed;
use elftal_common::world::Gait;
use serde::Deserialize;

/// What the first of our players does instead of his match tactics.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exercise {
    pub skill: Skill,
    pub gait: Option<Gait>,
    pub speed: Option<Speed>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Skill {
    Run,
    RunWatching,
    RunRound,
    Intercept,
    BestIntercept,
    Tackle,
    Kick,
    Freeze,
    Shield,
    Dribble,
    DirectPass,
    LeadingPass,
    ThroughPass,
    Cross,
    Clear,
    Shoot,
}

impl Skill {
    pub(crate) fn needs_target(self) -> bool {
        matches!(
            self,
            Self::Run | Self::RunWatching | Self::RunRound | Self::Kick | Self::Dribble
        )
    }
}
