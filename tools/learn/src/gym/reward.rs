//! What a step is worth to a learner.

use elftal_common::geometry::Cycles;
use elftal_common::skills::Values;
use elftal_common::world::{Team, World};
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Reward {
    /// At the end, the team's share of the win.
    Outcome,
    /// 1 for a goal, and -1 for one against.
    Goals,
    /// For each cycle, 1 to ours and -1 to theirs.
    Time,
}

pub(crate) struct Rewards {
    pub kind: Reward,
    pub shaping: f32,
    pub gamma: f32,
}

/// What one step has brought ours.
pub(crate) struct Gains {
    pub lead: i32,
    pub cycles: Cycles,
    /// Our share of the win, if the episode has ended.
    pub share: Option<f32>,
}

impl Rewards {
    pub(crate) fn of(&self, team: Team, gains: &Gains) -> f32 {
        let for_team = |ours: f32, total: f32| {
            if team == Team::Ours {
                ours
            } else {
                total - ours
            }
        };
        match self.kind {
            Reward::Outcome => gains.share.map_or(0.0, |share| for_team(share, 1.0)),
            Reward::Goals => for_team(gains.lead as f32, 0.0),
            Reward::Time => for_team(gains.cycles as f32, 0.0),
        }
    }

    /// Shaping by a potential, after Ng, Harada and Russell: it leaves the best policy as it is.
    pub(crate) fn shaped(&self, before: f32, after: f32) -> f32 {
        self.shaping * (self.gamma * after - before)
    }
}

/// The planner's value of the ball where it is next played, for the team that gets there first.
pub(crate) fn potential(values: &Values, world: &World) -> f32 {
    let holder = world.possession(0.0).unwrap_or(Team::Ours);
    values.of(holder, world.race.first().point)
}
