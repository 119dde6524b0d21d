//! Reports and summaries for the terminal.

use std::collections::BTreeMap;
use std::fmt::{Display, Formatter, Result};

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::Shirt;

use super::figures::{Figure, GROUPS};
use super::{Report, Spread, Summary, TeamSummary};
use crate::log::Score;
use crate::play::Spot;

const LABEL_WIDTH: usize = 30;
const MATCH_COLUMN: usize = 17;
const SUMMARY_COLUMN: usize = 31;

/// A name from a log, without the control characters that a terminal would obey.
fn printable(name: &str) -> String {
    match name {
        "" => "(nobody)".into(),
        name => name.replace(char::is_control, "\u{fffd}"),
    }
}

/// Rows with a label and one right-aligned cell for each team.
struct Table<'a, 'b> {
    out: &'a mut Formatter<'b>,
    column: usize,
}

impl Table<'_, '_> {
    fn row(&mut self, label: impl Display, cells: impl IntoIterator<Item = String>) -> Result {
        write!(self.out, "{label:LABEL_WIDTH$}")?;
        cells
            .into_iter()
            .try_for_each(|cell| write!(self.out, "{cell:>0$}", self.column))?;
        writeln!(self.out)
    }

    fn figures<T>(&mut self, teams: &[T], cell: impl Fn(&T, &Figure) -> String) -> Result {
        for (title, figures) in GROUPS {
            writeln!(self.out, "{title}")?;
            for figure in *figures {
                self.row(
                    format!("  {}", figure.label),
                    teams.iter().map(|team| cell(team, figure)),
                )?;
            }
        }
        Ok(())
    }

    /// The largest class first.
    fn classes<T, C: Ord + Display>(
        &mut self,
        title: &str,
        teams: &[T],
        of: fn(&T) -> &BTreeMap<C, u32>,
    ) -> Result {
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
            writeln!(self.out, "{title}")?;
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
            self.row(format!("  {class}"), teams.iter().map(cell))?;
        }
        Ok(())
    }
}

impl Report {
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
        writeln!(out)?;
        let mut table = Table {
            out,
            column: MATCH_COLUMN,
        };
        table.row("", self.teams.iter().map(|team| printable(&team.name)))?;
        table.figures(&self.teams, |team, figure| {
            figure.unit.show(team.figure(figure.key), 0)
        })?;
        table.classes("Goals by cause", &self.teams, |team| &team.goals_by_cause)?;
        table.classes("Lost possessions by cause", &self.teams, |team| {
            &team.losses_by_cause
        })?;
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

impl Display for Summary {
    fn fmt(&self, out: &mut Formatter) -> Result {
        writeln!(
            out,
            "{} match(es): over all, then the mean ± standard deviation per match\n",
            self.logs.len()
        )?;
        let (mut table, teams) = (
            Table {
                out,
                column: SUMMARY_COLUMN,
            },
            &self.teams,
        );
        table.row("", teams.iter().map(|team| printable(&team.name)))?;
        table.row(
            "Won, drawn, lost",
            teams
                .iter()
                .map(|team| format!("{}, {}, {}", team.wins, team.draws, team.defeats)),
        )?;
        table.figures(teams, spread_cell)?;
        table.classes("Goals by cause", teams, |team| &team.goals_by_cause)?;
        table.classes("Goals conceded by cause", teams, |team| {
            &team.conceded_by_cause
        })?;
        table.classes("Lost possessions by cause", teams, |team| {
            &team.losses_by_cause
        })
    }
}
