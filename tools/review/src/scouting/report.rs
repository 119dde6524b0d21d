//! A dossier as tables, and as a page with maps.

use std::collections::BTreeSet;
use std::fmt;

use elftal_common::geometry::{Mirror, Point, pitch};

use super::shape::PRESSING_RANGE;
use super::{Dossier, PlayerRecord, Scored};
use crate::paper::{Format, Grid, Sheet, printable};
use crate::picture::{Drawing, Palette};
use crate::stats::Mean;

const THIRDS: [&str; 3] = ["Own third", "Middle third", "Final third"];
const LANES: [&str; 3] = ["Left", "Centre", "Right"];
const RANGES: [&str; 3] = ["Goal area", "Rest of the penalty area", "Outside it"];

fn third_of(value: f32, half: f32) -> usize {
    usize::from(value > -half / 3.0) + usize::from(value >= half / 3.0)
}

/// Which of [`RANGES`] holds a place, at either goal.
fn range_of(place: Point) -> usize {
    let place = if place.x > 0.0 {
        place.mirrored()
    } else {
        place
    };
    let areas = [pitch::OUR_GOAL_AREA, pitch::OUR_PENALTY_AREA];
    areas
        .iter()
        .take_while(|area| !area.contains(place))
        .count()
}

fn lane_of(goal: &Scored) -> usize {
    third_of(goal.from.y, pitch::OUR_PENALTY_AREA.max.y)
}

impl Dossier {
    fn about(&self) -> String {
        let (matches, scored, conceded) = (self.logs.len(), self.goals.len(), self.conceded.len());
        format!(
            "{matches} match(es), {} cycles of open play, goals {scored}-{conceded}. The team attacks to the right, towards +x.",
            self.cycles
        )
    }

    fn players_grid(&self) -> Grid {
        let mut grid = Grid::titled("Players, over all matches");
        grid.row(
            "Shirt",
            [
                "Passes",
                "Completed",
                "Received",
                "Shots",
                "Goals",
                "Losses",
                "Metres run",
                "Mean stamina",
                "Final stamina",
            ],
        );
        for it in &self.players {
            let counts = [
                it.passes,
                it.passes_completed,
                it.passes_received,
                it.shots,
                it.goals,
                it.losses,
            ];
            let levels = [
                format!("{:.0}", it.metres_run),
                it.mean_stamina.shown(0),
                it.final_stamina.shown(0),
            ];
            grid.row(
                it.number,
                counts
                    .map(|count| count.to_string())
                    .into_iter()
                    .chain(levels),
            );
        }
        grid
    }

    fn style_grid(&self) -> Grid {
        let (mut grid, style) = (Grid::titled("Shape and style"), &self.style);
        let (with, without) = (&self.attacking, &self.defending);
        let metres = |means: [Mean; 3]| means.map(|mean| mean.shown(1));
        grid.row("", ["In all", "With the ball", "Without"]);
        grid.row(
            "Line height: x of the three deepest",
            metres([style.line_height, with.line_height, without.line_height]),
        );
        grid.row("Width, m", metres([style.width, with.width, without.width]));
        grid.row(
            "Length, m",
            metres([Mean::default(), with.length, without.length]),
        );
        grid.row(
            format!("Pressing: players within {PRESSING_RANGE} m of the ball"),
            ["-", "-", &style.pressing.shown(2)],
        );
        grid.row(
            "Directness: metres forward a pass",
            ["-", &style.directness.shown(1), "-"],
        );
        grid.row("Risk: passes that fail", ["-", &style.risk.percent(), "-"]);
        grid
    }

    fn wins_grid(&self) -> Grid {
        let mut counts = [[0; 3]; 3];
        for place in &self.balls_won {
            counts[third_of(place.y, pitch::HALF_WIDTH)][third_of(place.x, pitch::HALF_LENGTH)] +=
                1;
        }
        let mut grid = Grid::titled("Where it wins the ball");
        grid.row("", THIRDS);
        LANES
            .iter()
            .zip(counts)
            .for_each(|(lane, row)| grid.row(lane, row));
        grid
    }

    fn set_plays_grid(&self) -> Grid {
        let mut grid = Grid::titled("Set plays");
        grid.row(
            "",
            [
                "Taken",
                "Wait, cycles",
                "First pass, m",
                "Kept",
                "Shots",
                "Goals",
            ],
        );
        for (kind, it) in &self.set_plays {
            let [count, shots, goals] =
                [it.count as usize, it.shots, it.goals].map(|it| it.to_string());
            grid.row(
                kind.replace('_', " "),
                [
                    count,
                    it.wait.shown(0),
                    it.length.shown(1),
                    it.kept.percent(),
                    shots,
                    goals,
                ],
            );
        }
        grid
    }

    fn goals_grid(&self) -> Grid {
        let mut grid = Grid::titled("How and from where");
        grid.row("", ["Scored", "Conceded"]);
        let both = [&self.goals, &self.conceded];
        let mut count = |label: String, fits: &dyn Fn(&Scored) -> bool| {
            grid.row(
                label,
                both.map(|goals| goals.iter().filter(|goal| fits(goal)).count()),
            )
        };
        for cause in BTreeSet::from_iter(both.into_iter().flatten().map(|goal| goal.cause)) {
            count(cause.to_string().replace('_', " "), &|goal| {
                goal.cause == cause
            });
        }
        for (index, range) in RANGES.iter().enumerate() {
            count(format!("From: {}", range.to_lowercase()), &|goal| {
                range_of(goal.from) == index
            });
        }
        for (index, lane) in LANES.iter().enumerate() {
            count(format!("From: its {}", lane.to_lowercase()), &|goal| {
                lane_of(goal) == index
            });
        }
        grid
    }

    /// All its tables.
    pub fn grids(&self) -> Vec<Grid> {
        vec![
            self.players_grid(),
            self.style_grid(),
            self.wins_grid(),
            self.set_plays_grid(),
            self.goals_grid(),
        ]
    }

    fn shape_map(&self, place: fn(&PlayerRecord) -> [Mean; 2]) -> Drawing {
        let mut map = Drawing::pitch(Palette::GRASS);
        for player in &self.players {
            if let [Some(x), Some(y)] = place(player).map(Mean::value) {
                map.player(Point::new(x as f32, y as f32), None, 0, player.number);
            }
        }
        map
    }

    /// The report as one page.
    pub fn page(&self) -> String {
        let Palette {
            teams: [ours, theirs],
            contrast,
            ..
        } = Palette::GRASS;
        let [mut wins, mut restarts, mut goals] = [(); 3].map(|()| Drawing::pitch(Palette::GRASS));
        self.balls_won
            .iter()
            .for_each(|&place| wins.disc(place, 0.6, ours));
        for &[from, to] in self.set_plays.values().flat_map(|it| &it.passes) {
            restarts.path(vec![from, to], 0.15, contrast);
            restarts.disc(to, 0.6, ours);
        }
        for (list, colour) in [(&self.goals, ours), (&self.conceded, theirs)] {
            list.iter()
                .for_each(|goal| goals.disc(goal.from, 0.7, colour));
        }
        let mut sheet = Sheet::new(&self.team, &self.about());
        sheet.pictures(&[
            (
                "Mean places with the ball",
                self.shape_map(|it| it.attacking_place),
            ),
            ("Without it", self.shape_map(|it| it.defending_place)),
            ("Where it wins the ball", wins),
            (
                "The first pass of each restart, with a dot at its end",
                restarts,
            ),
            ("From where it scores (orange) and concedes (blue)", goals),
        ]);
        self.grids().iter().for_each(|grid| sheet.table(grid));
        sheet.html()
    }
}

impl fmt::Display for Dossier {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let grids = Grid::all_written(&self.grids(), Format::Text);
        write!(
            out,
            "{}: {}\n\n{grids}",
            printable(&self.team),
            self.about()
        )
    }
}
