//! A summary for the terminal.

use std::fmt;

use super::statistics::{Estimate, Sequential, Verdict};
use super::summary::{Record, Summary};
use elftal_review::paper::{Format, Grid};
use elftal_review::results::Played;

impl Estimate {
    /// The mean, and any interval in brackets.
    pub(crate) fn shown(estimate: Option<Self>, number: fn(f64) -> String) -> String {
        match estimate {
            None => "-".to_owned(),
            Some(Self {
                mean,
                interval: None,
            }) => number(mean),
            Some(Self {
                mean,
                interval: Some([low, high]),
            }) => {
                format!("{} [{}, {}]", number(mean), number(low), number(high))
            }
        }
    }
}

pub(crate) fn signed(goals: f64) -> String {
    format!("{goals:+.2}")
}

impl Summary {
    /// The figures of each team.
    pub fn grid(&self) -> Grid {
        let (counted, void, planned) = (self.counted, self.void.len(), self.planned);
        let mut grid = Grid::titled(format!(
            "{counted} of {planned} matches count, {void} void. Means a match, with 95% intervals."
        ));
        let mut row =
            |label: &str, cell: fn(&Record) -> String| grid.row(label, self.teams.iter().map(cell));
        row("", |team| team.name.clone());
        row("won-drawn-lost", |team| {
            format!("{}-{}-{}", team.wins, team.draws, team.losses)
        });
        row("win rate", |team| {
            Estimate::shown(team.win_rate, |share| format!("{:.0}%", share * 100.0))
        });
        row("goals for", |team| {
            Estimate::shown(team.goals_for, |goals| format!("{goals:.2}"))
        });
        row("goals against", |team| {
            Estimate::shown(team.goals_against, |goals| format!("{goals:.2}"))
        });
        row("goal difference", |team| {
            Estimate::shown(team.goal_difference, signed)
        });
        row("CPU time", |team| {
            format!("{:.1} s", team.usage.cpu_seconds)
        });
        row("largest process", |team| {
            team.usage
                .peak_megabytes
                .map_or("-".into(), |peak| format!("{peak:.1} MB"))
        });
        grid
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.grid().written(Format::Text))?;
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
                Estimate::shown(self.gain, signed),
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
