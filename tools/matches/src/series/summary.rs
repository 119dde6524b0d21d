//! What the matches of a series add up to.

use std::collections::BTreeMap;

use elftal_common::geometry::Side;
use elftal_review::results::{Played, Usage};
use serde::Serialize;

use super::statistics::{Estimate, Sequential};
use elftal_review::stored::FORMAT;

/// The result of a series.
#[derive(Debug, Serialize)]
pub struct Summary {
    version: u32,
    /// How many matches were asked for.
    pub planned: u32,
    /// How many have been played and count.
    pub counted: usize,
    /// A, B and any common opponent.
    pub teams: Vec<Record>,
    /// A's goal difference a match; with a common opponent, less B's on the same seed.
    pub gain: Option<Estimate>,
    /// The sequential test of that gain, if one was asked for.
    pub sequential: Option<Sequential>,
    /// The mean CPU time of the server, and its largest peak.
    pub server_usage: Usage,
    /// The matches that do not count.
    pub void: Vec<Played>,
}

/// How one team did. Goals and CPU time are means a match; wins include shoot-outs and lots.
#[derive(Debug, Serialize)]
#[allow(missing_docs)]
pub struct Record {
    pub name: String,
    pub wins: usize,
    pub draws: usize,
    pub losses: usize,
    pub goals_for: Option<Estimate>,
    pub goals_against: Option<Estimate>,
    pub goal_difference: Option<Estimate>,
    pub win_rate: Option<Estimate>,
    pub usage: Usage,
}

impl Summary {
    /// Sums up matches between the teams with these names: A, B and any common opponent.
    pub fn new(names: &[String], planned: u32, margin: Option<f64>, played: &[Played]) -> Self {
        let pairs = pairs(played);
        let (void, counted): (Vec<_>, Vec<_>) = played
            .iter()
            .partition(|played| played.outcome.void.is_some());
        let teams: Vec<Record> = (names.iter().enumerate())
            .map(|(team, name)| Record::new(team, name, &pairs))
            .collect();
        let gains: Vec<_> = pairs
            .values()
            .filter_map(|pair| Some(vec![gain(pair)?]))
            .collect();
        Self {
            version: FORMAT,
            planned,
            counted: counted.len(),
            gain: match &teams[..] {
                [a, _] => a.goal_difference,
                _ => Estimate::of_goals(&gains),
            },
            teams,
            sequential: margin.map(|margin| sequential(margin, played)),
            server_usage: typical(counted.iter().map(|played| played.outcome.server_usage)),
            void: void.iter().map(|played| (*played).clone()).collect(),
        }
    }

    /// The same as [`Self::new`].
    pub fn of(names: &[String], planned: u32, margin: Option<f64>, played: &[Played]) -> Self {
        Self::new(names, planned, margin, played)
    }
}

/// Tests the pairs up to the first unfinished one, so that the order of finishing cannot matter.
pub(super) fn sequential(margin: f64, played: &[Played]) -> Sequential {
    let pairs = pairs(played);
    let finished = (0..).map_while(|number| pairs.get(&number).filter(|pair| pair.len() == 2));
    Sequential::run(margin, finished.filter_map(|pair| gain(pair)))
}

type Pairs<'a> = BTreeMap<u32, Vec<&'a Played>>;

fn pairs(played: &[Played]) -> Pairs<'_> {
    let mut pairs = Pairs::new();
    for played in played {
        pairs.entry(played.pair()).or_default().push(played);
    }
    pairs
}

/// What A gained on B in a pair, if both its matches count.
fn gain(pair: &[&Played]) -> Option<f64> {
    let lead = |played: &Played, team| played.goals_of(team).map(|[ours, theirs]| ours - theirs);
    match *pair {
        [first, second] if first.side_of(2).is_none() => {
            Some((lead(first, 0)? + lead(second, 0)?) / 2.0)
        }
        [first, second] => {
            let of = |team| lead(first, team).or(lead(second, team));
            Some(of(0)? - of(1)?)
        }
        _ => None,
    }
}

fn typical(usages: impl Iterator<Item = Usage> + Clone) -> Usage {
    let total = usages
        .clone()
        .fold(0.0, |sum, usage| sum + usage.cpu_seconds);
    Usage {
        cpu_seconds: total / usages.clone().count().max(1) as f64,
        peak_megabytes: usages
            .filter_map(|usage| usage.peak_megabytes)
            .reduce(f64::max),
    }
}

impl Record {
    fn new(team: usize, name: &str, pairs: &Pairs) -> Self {
        // Each of the team's matches that count: its goals, the other's, and whether it won if anyone did.
        let seen = |played: &&Played| {
            let won = |winner: Side| played.sides[winner.index()] == team;
            Some((
                played.goals_of(team)?,
                played.outcome.result.winner.map(won),
            ))
        };
        let matches = pairs
            .values()
            .map(|pair| pair.iter().filter_map(seen).collect::<Vec<_>>());
        let matches: Vec<_> = matches.filter(|pair| !pair.is_empty()).collect();
        let grouped = |value: fn([f64; 2], Option<bool>) -> f64| -> Vec<Vec<f64>> {
            let values =
                |pair: &Vec<_>| pair.iter().map(|&(goals, won)| value(goals, won)).collect();
            matches.iter().map(values).collect()
        };
        let count = |ending| {
            matches
                .iter()
                .flatten()
                .filter(|(_, won)| *won == ending)
                .count()
        };
        let counted = pairs
            .values()
            .flatten()
            .filter(|played| played.outcome.void.is_none());
        Self {
            name: name.to_owned(),
            wins: count(Some(true)),
            draws: count(None),
            losses: count(Some(false)),
            goals_for: Estimate::of_counts(&grouped(|[ours, _], _| ours)),
            goals_against: Estimate::of_counts(&grouped(|[_, theirs], _| theirs)),
            goal_difference: Estimate::of_goals(&grouped(|[ours, theirs], _| ours - theirs)),
            win_rate: Estimate::of_share(&grouped(|_, won| f64::from(won == Some(true)))),
            usage: typical(
                counted.filter_map(|played| Some(played.outcome.usage[played.side_of(team)?])),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use elftal_review::log::{MatchResult, Score};

    use super::*;
    use crate::game::Outcome;
    use crate::series::schedule::sides;

    /// Sums up these scores, left first; a missing one is void.
    fn summary(teams: usize, scores: &[Option<[u32; 2]>]) -> Summary {
        let played = scores.iter().zip(0..).map(|(score, index)| Played {
            index,
            seed: index / 2,
            sides: sides(index, teams == 3),
            outcome: Outcome {
                goals: score.unwrap_or([9, 0]),
                result: MatchResult::on_score(Score {
                    goals: score.unwrap_or_default(),
                    penalties: [0; 2],
                }),
                void: score.is_none().then(|| "died".to_owned()),
                ..Outcome::default()
            },
        });
        Summary::new(
            &vec![String::new(); teams],
            6,
            Some(1.0),
            &played.collect::<Vec<_>>(),
        )
    }

    #[test]
    fn sides_swap_and_void_matches_do_not_count() {
        let summary = summary(
            2,
            &[Some([3, 0]), Some([1, 2]), None, Some([1, 0]), Some([2, 2])],
        );
        let a = &summary.teams[0];
        assert_eq!((a.wins, a.draws, a.losses), (2, 1, 1));
        assert_eq!(summary.gain.unwrap().mean, 0.75);
        assert_eq!((summary.counted, summary.void[0].index), (4, 2));
        assert_eq!(summary.sequential.unwrap().pairs, 1);
    }

    #[test]
    fn a_common_opponent_is_compared_seed_for_seed() {
        let summary = summary(
            3,
            &[
                Some([3, 0]),
                Some([1, 0]),
                Some([2, 0]),
                Some([3, 0]),
                None,
                Some([0, 7]),
            ],
        );
        assert_eq!(summary.gain.unwrap().mean, 1.5);
        assert_eq!(summary.teams[2].wins, 3);
    }
}
