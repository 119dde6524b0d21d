//! How a match ended, and what it cost.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::log::{MatchResult, Score};

/// What a group of processes cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Usage {
    /// User and system time, summed.
    pub cpu_seconds: f64,
    /// The peak resident memory of the largest one; unknown for an in-process team.
    pub peak_megabytes: Option<f64>,
}

/// How a match ended. Pairs are left, right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// The teams' names.
    pub teams: [String; 2],
    /// Goals, without the shoot-out.
    pub goals: [u32; 2],
    /// Kicks scored in the shoot-out.
    pub penalties: [u32; 2],
    /// Who won; nobody if the match is void. After a shoot-out that ran out of kicks, the score cannot say.
    #[serde(skip)]
    pub result: MatchResult,
    /// The last cycle.
    pub cycles: u32,
    /// Why the match does not count, if it does not.
    pub void: Option<String>,
    /// What each team's agents cost.
    pub usage: [Usage; 2],
    /// What the server cost.
    pub server_usage: Usage,
}

impl Outcome {
    fn score(&self) -> Score {
        Score {
            goals: self.goals,
            penalties: self.penalties,
        }
    }

    /// The result as far as the score tells it.
    pub(super) fn result_on_score(&self) -> MatchResult {
        match self.void {
            Some(_) => MatchResult::default(),
            None => MatchResult::on_score(self.score()),
        }
    }
}

/// The match in one line.
impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([left, right], [scored, conceded]) = (&self.teams, self.goals);
        match self.void {
            Some(_) => write!(out, "{left} {scored} - {conceded} {right} (void)"),
            None => out.write_str(&self.result.headline([left, right], self.score())),
        }
    }
}

/// One finished match of a series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Played {
    /// Its place in the schedule.
    pub index: u32,
    /// Its seed.
    pub seed: u32,
    /// Who played left and right: 0 is A, 1 is B and 2 is the common opponent.
    pub sides: [usize; 2],
    /// How it ended.
    pub outcome: Outcome,
}

impl Played {
    /// The pair that it belongs to.
    pub fn pair(&self) -> u32 {
        self.index / 2
    }

    /// The side on which `team` played, if it did.
    pub fn side_of(&self, team: usize) -> Option<usize> {
        self.sides.iter().position(|&playing| playing == team)
    }

    /// The goals for and against `team`, if it played and the match counts.
    pub fn goals_of(&self, team: usize) -> Option<[f64; 2]> {
        let side = self.side_of(team).filter(|_| self.outcome.void.is_none())?;
        Some([side, 1 - side].map(|side| self.outcome.goals[side].into()))
    }
}
