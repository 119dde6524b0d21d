//! Reports and summaries for the terminal.

use std::collections::BTreeMap;
use std::fmt::{Display, Formatter, Result};

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::Shirt;

use super::figures::{Figure, GROUPS};
use super::{Report, Spread, Summary, TeamSummary};
use crate::log::Score;
use crate::paper::{Format, Grid, printable};
use crate::play::Spot;

fn add_figures<T>(grid: &mut Grid, teams: &[T], cell: impl Fn(&T, &Figure) -> String) {
    for (title, figures) in GROUPS {
        grid.group(title);
        for figure in *figures {
            grid.row(
                format!("  {}", figure.label),
                teams.iter().map(|team| cell(team, figure)),
            );
        }
    }
}

/// The largest class first.
fn add_classes<T, C: Ord + Display>(
    grid: &mut Grid,
    title: &str,
    teams: &[T],
    of: fn(&T) -> &BTreeMap<C, u32>,
) {
    let count = |team, class| of(team).get(class).copied().unwrap_or(0);
    let mut classes: Vec<&C> = teams.iter().flat_map(|team| of(team).keys()).collect();
    classes.sort_by_key(|&class| {
        (
            std::cmp::Reverse(teams.iter().map(|team| count(team, class)).sum::<u32>()),
            class,
        )
    });
    classes.dedup();
    if !classes.is_empty() {
        grid.group(title);
    }
    for class in classes {
        let cell = |team| {
            let all = of(team).values().sum::<u32>().max(1);
            format!(
                "{} ({:3.0}%)",
                count(team, class),
                100.0 * f64::from(count(team, class)) / f64::from(all)
            )
        };
        grid.row(format!("  {class}"), teams.iter().map(cell));
    }
}

impl Report {
    /// The figures of both teams.
    pub fn grid(&self) -> Grid {
        let (mut grid, teams) = (Grid::default(), &self.teams);
        grid.row("", teams.iter().map(|team| printable(&team.name)));
        add_figures(&mut grid, teams, |team, figure| {
            figure.unit.show(team.figure(figure.key), 0)
        });
        add_classes(&mut grid, "Goals by cause", teams, |team| {
            &team.goals_by_cause
        });
        add_classes(&mut grid, "Lost possessions by cause", teams, |team| {
            &team.losses_by_cause
        });
        grid
    }

    /// The result in one line.
    pub fn headline(&self) -> String {
        let teams = self.teams.each_ref();
        let score = Score {
            goals: teams.map(|team| team.figure("goals").unwrap_or_default() as u32),
            penalties: teams.map(|team| team.penalties),
        };
        let [left, right] = teams.map(|team| printable(&team.name));
        self.result.headline([&left, &right], score)
    }

    /// A line for each substitution, and for each warning of a coach.
    pub fn bench_lines(&self) -> Vec<String> {
        let line = |cycle: u32, side: Side, text: &str| {
            let team = printable(&self.teams[side.index()].name);
            format!("  {cycle:5}  {team:15} {}", printable(text.trim_end()))
        };
        let warnings = Side::BOTH.into_iter().flat_map(|side| {
            let notes = self.coaching[side.index()].warnings().into_iter();
            notes.map(move |note| line(note.cycle, side, &format!("warning: {}", note.text)))
        });
        let changes = self.play.substitutions.iter().map(|change| {
            let (player, new, old) = (change.player.number(), change.new_type, change.old_type);
            let why = change.reason.as_deref().unwrap_or_default();
            let text = format!("{player:2}: type {new} for type {old}. {why}");
            line(change.cycle, change.side, &text)
        });
        warnings.chain(changes).collect()
    }

    fn event(
        &self,
        out: &mut Formatter,
        cycle: u32,
        spot: Spot<Option<Shirt>>,
        place: Point,
        cause: impl Display,
    ) -> Result {
        let team = printable(&self.teams[spot.side.index()].name);
        let player = spot
            .player
            .map_or("-".to_owned(), |shirt| shirt.to_string());
        writeln!(
            out,
            "  {cycle:5}  {team:15} {player:>2}  ({:5.1}, {:5.1})  {cause}",
            place.x, place.y
        )
    }
}

/// The events come first, so that the table is what stays on the screen.
impl Display for Report {
    fn fmt(&self, out: &mut Formatter) -> Result {
        writeln!(
            out,
            "Lost possessions: cycle, team, player, place (attacking towards +x), cause"
        )?;
        for loss in &self.play.losses {
            self.event(out, loss.cycle, loss.spot.into(), loss.place, loss.cause)?;
        }
        writeln!(out, "\nGoals")?;
        for goal in &self.play.goals {
            let assist = goal
                .assist
                .map(|shirt| format!(", from {shirt}"))
                .unwrap_or_default();
            self.event(
                out,
                goal.cycle,
                goal.spot,
                goal.spot.from,
                format!("{}{assist}", goal.cause),
            )?;
        }
        writeln!(out, "\nSubstitutions")?;
        for line in self.bench_lines() {
            writeln!(out, "{line}")?;
        }
        write!(out, "\n{}", self.grid().written(Format::Text))?;
        writeln!(out, "\n{} after {} cycles", self.headline(), self.cycles)
    }
}

fn spread_cell(team: &TeamSummary, figure: &Figure) -> String {
    let Some(Spread {
        total,
        mean: mean @ Some(_),
        deviation,
        ..
    }) = team.figure(figure.key)
    else {
        return "-".into();
    };
    let show = |value, decimals| figure.unit.show(value, decimals);
    format!(
        "{} {:>9} ± {:>7}",
        show(total, 0),
        show(mean, 1),
        show(deviation, 1)
    )
}

impl Summary {
    /// The figures of each team.
    pub fn grid(&self) -> Grid {
        let (count, teams) = (self.logs.len(), &self.teams);
        let mut grid = Grid::titled(format!(
            "{count} match(es): over all, then the mean ± standard deviation per match"
        ));
        grid.row("", teams.iter().map(|team| printable(&team.name)));
        let record =
            |team: &TeamSummary| format!("{}, {}, {}", team.wins, team.draws, team.defeats);
        grid.row("Won, drawn, lost", teams.iter().map(record));
        add_figures(&mut grid, teams, spread_cell);
        add_classes(&mut grid, "Goals by cause", teams, |team| {
            &team.goals_by_cause
        });
        add_classes(&mut grid, "Goals conceded by cause", teams, |team| {
            &team.conceded_by_cause
        });
        add_classes(&mut grid, "Lost possessions by cause", teams, |team| {
            &team.losses_by_cause
        });
        grid
    }
}

impl Display for Summary {
    fn fmt(&self, out: &mut Formatter) -> Result {
        out.write_str(&self.grid().written(Format::Text))
    }
}
