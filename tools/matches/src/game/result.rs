//! A match's record together with its winner.

use std::fmt;
use std::ops::Deref;

use elftal_review::log::{MatchResult, Score};
use serde::Serialize;

use super::fixture::Outcome;

/// The record of a match, and who won it. After a lot, the score in the record cannot say.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Judged<T> {
    /// The score and all else.
    #[serde(flatten)]
    pub record: T,
    /// Who won; nobody if the match is void.
    #[serde(flatten)]
    pub result: MatchResult,
}

impl<T> Deref for Judged<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.record
    }
}

impl Outcome {
    fn score(&self) -> Score {
        Score {
            goals: self.goals,
            penalties: self.penalties,
        }
    }

    /// The result as far as the score tells it.
    pub(crate) fn result_on_score(&self) -> MatchResult {
        match self.void {
            Some(_) => MatchResult::default(),
            None => MatchResult::on_score(self.score()),
        }
    }

    pub(super) fn judged(self, result: MatchResult) -> Judged<Self> {
        Judged {
            result: self
                .void
                .as_ref()
                .map_or(result, |_| MatchResult::default()),
            record: self,
        }
    }

    /// The match in one line.
    pub fn headline(&self, result: MatchResult) -> String {
        let ([left, right], [scored, conceded]) = (&self.teams, self.goals);
        match self.void {
            Some(_) => format!("{left} {scored} - {conceded} {right} (void)"),
            None => result.headline([left, right], self.score()),
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.headline(self.result_on_score()))
    }
}
