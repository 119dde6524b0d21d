//! What the matches of a series add up to.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::schedule::Played;
use super::statistics::{Estimate, Sequential, Verdict};
use crate::process::Usage;
use crate::stored::FORMAT;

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

/// How one team did. Goals and CPU time are means a match; a shoot-out counts as a draw.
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
            void: void.into_iter().cloned().collect(),
        }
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
        let grouped = |value: fn([f64; 2]) -> f64| -> Vec<Vec<f64>> {
            let values = |pair: &Vec<&Played>| {
                pair.iter()
                    .filter_map(|played| played.goals_of(team))
                    .map(value)
                    .collect()
            };
            pairs
                .values()
                .map(values)
                .filter(|group: &Vec<f64>| !group.is_empty())
                .collect()
        };
        let leads = grouped(|[ours, theirs]| ours - theirs);
        let count =
            |test: fn(f64) -> bool| leads.iter().flatten().filter(|&&lead| test(lead)).count();
        let counted = pairs
            .values()
            .flatten()
            .filter(|played| played.outcome.void.is_none());
        Self {
            name: name.to_owned(),
            wins: count(|lead| lead > 0.0),
            draws: count(|lead| lead == 0.0),
            losses: count(|lead| lead < 0.0),
            goals_for: Estimate::of_goals(&grouped(|[ours, _]| ours)).map(never_negative),
            goals_against: Estimate::of_goals(&grouped(|[_, theirs]| theirs)).map(never_negative),
            goal_difference: Estimate::of_goals(&leads),
            win_rate: Estimate::of_share(&grouped(|[ours, theirs]| f64::from(ours > theirs))),
            usage: typical(
                counted.filter_map(|played| Some(played.outcome.usage[played.side_of(team)?])),
            ),
        }
    }
}

fn never_negative(estimate: Estimate) -> Estimate {
    let interval = estimate
        .interval
        .map(|bounds| bounds.map(|bound| bound.max(0.0)));
    Estimate {
        interval,
        ..estimate
    }
}

fn show(estimate: Option<Estimate>, number: fn(f64) -> String) -> String {
    match estimate {
        None => "-".to_owned(),
        Some(Estimate {
            mean,
            interval: None,
        }) => number(mean),
        Some(Estimate {
            mean,
            interval: Some([low, high]),
        }) => {
            format!("{} [{}, {}]", number(mean), number(low), number(high))
        }
    }
}

fn signed(goals: f64) -> String {
    format!("{goals:+.2}")
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (counted, void, planned) = (self.counted, self.void.len(), self.planned);
        writeln!(
            f,
            "{counted} of {planned} matches count, {void} void. Means a match, with 95% intervals.\n"
        )?;
        let mut row = |label: &str, cell: fn(&Record) -> String| {
            let cells = self.teams.iter().map(|team| format!("{:<25}", cell(team)));
            writeln!(f, "{label:<18}{}", cells.collect::<String>().trim_end())
        };
        row("", |team| team.name.clone())?;
        row("won-drawn-lost", |team| {
            format!("{}-{}-{}", team.wins, team.draws, team.losses)
        })?;
        row("win rate", |team| {
            show(team.win_rate, |share| format!("{:.0}%", share * 100.0))
        })?;
        row("goals for", |team| {
            show(team.goals_for, |goals| format!("{goals:.2}"))
        })?;
        row("goals against", |team| {
            show(team.goals_against, |goals| format!("{goals:.2}"))
        })?;
        row("goal difference", |team| show(team.goal_difference, signed))?;
        row("CPU time", |team| {
            format!("{:.1} s", team.usage.cpu_seconds)
        })?;
        row("largest process", |team| {
            team.usage
                .peak_megabytes
                .map_or("-".into(), |peak| format!("{peak:.1} MB"))
        })?;
        writeln!(
            f,
            "\nThe server took {:.1} s of CPU a match.",
            self.server_usage.cpu_seconds
        )?;
        if let [a, b, _] = &self.teams[..] {
            writeln!(
                f,
                "{} gains {} goals a match on {}, seed for seed.",
                a.name,
                show(self.gain, signed),
                b.name
            )?;
        }
        if let (Some(test), [a, b, ..]) = (self.sequential, &self.teams[..]) {
            write_test(f, test, &a.name, &b.name)?;
        }
        for Played {
            index,
            seed,
            outcome,
            ..
        } in &self.void
        {
            writeln!(
                f,
                "Void: match {index}, seed {seed}: {}",
                outcome.void.as_deref().unwrap_or_default()
            )?;
        }
        Ok(())
    }
}

fn write_test(f: &mut fmt::Formatter<'_>, test: Sequential, a: &str, b: &str) -> fmt::Result {
    let Sequential {
        margin,
        pairs,
        log_likelihood_ratio,
        bound,
        verdict,
    } = test;
    let conclusion = match verdict {
        Verdict::Better => format!("{a} is better than {b}"),
        Verdict::NotBetter => format!("{a} is not {margin} goals better than {b}"),
        Verdict::Undecided => "undecided".to_owned(),
    };
    writeln!(
        f,
        "Sequential test after {pairs} pairs: {conclusion} (evidence {log_likelihood_ratio:+.2}, bound {bound:.2})."
    )?;
    match verdict {
        Verdict::Undecided => Ok(()),
        _ => writeln!(
            f,
            "Stopping on a verdict exaggerates the means; measure the gain on other seeds."
        ),
    }
}

#[cfg(test)]
mod tests {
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
