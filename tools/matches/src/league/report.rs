//! A league's table and cross table, for the terminal and as a page.

use std::fmt;

use elftal_review::paper::{Format, Grid, Sheet};

use super::{Meeting, Standing, Standings};
use crate::series::{Estimate, signed};

const RATING: &str = "A rating is in goals a match, with its 95% interval. Two ratings differ by the goals expected between those teams.";

fn record(
    Meeting {
        wins,
        draws,
        losses,
        ..
    }: &Meeting,
) -> String {
    format!("{wins}-{draws}-{losses}")
}

fn goals(meeting: &Meeting) -> String {
    format!("{}-{}", meeting.goals_for, meeting.goals_against)
}

impl Standings {
    /// The ranked table, and the cross table.
    pub fn grids(&self) -> Vec<Grid> {
        let (counted, planned, void) = (self.counted, self.planned, self.void.len());
        let mut table = Grid::titled(format!("{counted} of {planned} matches count, {void} void"));
        table.row(
            "Team",
            ["Matches", "Won-drawn-lost", "Goals", "Points", "Rating"],
        );
        let mut cross =
            Grid::titled("Goals, and won-drawn-lost, of each row's team against each column's");
        cross.row("", self.teams.iter().map(|team| &team.name));
        for (rank, team) in (1..).zip(&self.teams) {
            let Standing {
                name, all, points, ..
            } = team;
            let rating = Estimate::shown(team.rating, signed);
            let cells = [
                all.matches.to_string(),
                record(all),
                goals(all),
                points.to_string(),
                rating,
            ];
            table.row(format!("{rank}. {name}"), cells);
            let cell = |other: &Standing| match team.against.get(&other.name) {
                Some(meeting) => format!("{} ({})", goals(meeting), record(meeting)),
                None => "-".to_owned(),
            };
            cross.row(name, self.teams.iter().map(cell));
        }
        vec![table, cross]
    }

    /// Both tables as a page.
    pub fn page(&self) -> String {
        let mut sheet = Sheet::new("League", RATING);
        self.grids().iter().for_each(|grid| sheet.table(grid));
        sheet.html()
    }
}

impl fmt::Display for Standings {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            "{}\n{RATING}",
            Grid::all_written(&self.grids(), Format::Text)
        )?;
        (self.void.iter()).try_for_each(|it| writeln!(out, "Seed {}: {}", it.seed, it.outcome))
    }
}
