//! Who won a match.

use elftal_common::geometry::Side;
use elftal_common::params::ServerParams;
use serde::{Deserialize, Serialize};

use super::Score;

/// Who won a match. The score does not always say: a shoot-out can run out of kicks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct MatchResult {
    /// `None` after a draw.
    pub winner: Option<Side>,
    /// Whether the referee tossed a coin for it.
    pub by_lot: bool,
}

impl MatchResult {
    /// The team with more goals wins, or else the one with more penalties.
    pub fn on_score(score: Score) -> Self {
        let tally = |side: Side| (score.goals[side.index()], score.penalties[side.index()]);
        let leads = |&side: &Side| tally(side) > tally(side.opposite());
        Self {
            winner: Side::BOTH.into_iter().find(leads),
            by_lot: false,
        }
    }

    /// The result after so many shoot-out `kicks` by both teams, when the referee `named` a winner or none.
    ///
    /// One kick after the last extra round he stops, whatever the score, and calls a draw or tosses a coin.
    pub fn new(score: Score, kicks: u32, named: Option<Side>, rules: &ServerParams) -> Self {
        let rounds = i64::from(rules.pen_nr_kicks) + i64::from(rules.pen_max_extra_kicks);
        match i64::from(kicks) > 2 * rounds.max(0) {
            true => Self::by_lot(named),
            false => Self::on_score(score),
        }
    }

    pub(super) fn by_lot(winner: Option<Side>) -> Self {
        Self {
            winner,
            by_lot: winner.is_some(),
        }
    }

    /// The result in one line, such as `A 1 - 1 B (3 - 3 on penalties, B wins by lot)`.
    pub fn headline(self, names: [&str; 2], score: Score) -> String {
        let ([left, right], [scored, conceded]) = (names, score.goals);
        let goals = format!("{left} {scored} - {conceded} {right}");
        let ending = match self.winner {
            Some(side) if self.by_lot => format!(", {} wins by lot", names[side.index()]),
            _ if self != Self::on_score(score) => ", a draw since the kicks ran out".to_owned(),
            _ if score.penalties == [0, 0] => return goals,
            _ => String::new(),
        };
        let [scored, conceded] = score.penalties;
        format!("{goals} ({scored} - {conceded} on penalties{ending})")
    }
}

/// The winner by lot in a log's closing message, such as `(result 202401011200 A_0_3-vs-B_0_3w)`.
pub(super) fn winner_by_lot(message: &str, teams: &[String; 2], score: Score) -> Option<Side> {
    let line = message.strip_prefix("(result ")?.strip_suffix(')')?;
    let mark = |side: Side| {
        let (goals, penalties) = (score.goals[side.index()], score.penalties[side.index()]);
        format!("_{goals}_{penalties}w")
    };
    // The practice server writes a slash in a name as `_`.
    let right = teams[1].split(['/', '\\']).next().unwrap_or_default();
    let left_won = line.contains(&format!("{}-vs-{right}", mark(Side::Left)));
    let right_won = line.ends_with(&mark(Side::Right));
    (right_won.then_some(Side::Right)).or(left_won.then_some(Side::Left))
}

#[cfg(test)]
mod tests {
    use super::*;

    const AHEAD_ON_PENALTIES: Score = Score {
        goals: [2, 2],
        penalties: [4, 3],
    };

    #[test]
    fn the_score_decides_until_the_kicks_run_out() {
        let rules = ServerParams {
            pen_nr_kicks: 5,
            pen_max_extra_kicks: 1,
            ..ServerParams::default()
        };
        let line = |kicks, named| {
            MatchResult::new(AHEAD_ON_PENALTIES, kicks, named, &rules)
                .headline(["A", "B"], AHEAD_ON_PENALTIES)
        };
        assert_eq!(line(12, Some(Side::Left)), "A 2 - 2 B (4 - 3 on penalties)");
        assert!(line(13, Some(Side::Right)).ends_with("penalties, B wins by lot)"));
        assert!(line(13, None).ends_with("penalties, a draw since the kicks ran out)"));
    }

    #[test]
    fn the_mark_is_found_on_either_side() {
        let teams = ["Aw".to_owned(), "Bw".to_owned()];
        let winner = |line| winner_by_lot(line, &teams, AHEAD_ON_PENALTIES);
        assert_eq!(
            winner("(result 1 Aw_2_4w-vs-Bw_Coach_2_3)"),
            Some(Side::Left)
        );
        assert_eq!(winner("(result 1 Aw_2_4-vs-Bw_2_3w)"), Some(Side::Right));
        assert_eq!(winner("(result 1 Aw_2_4-vs-Bw_2_3)"), None);
    }
}
