//! Why an agent did what it did, for someone who is debugging it.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::geometry::{Point, Side, Vec2, pitch};
use crate::protocol::{GameTime, Shirt};
use crate::skills::Decision;
use crate::world::{Runner, Shape, Team, World};

/// The columns and rows of the cells in which the ground is shared out.
const GRID: [u8; 2] = [21, 14];

/// One decision, with the way to it. Places are in the team's frame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// When it was made.
    pub time: GameTime,
    /// The agent's side.
    pub side: Side,
    /// His number, if he is a player.
    pub shirt: Option<Shirt>,
    /// The behaviour that decided, if he has a list of them.
    pub behaviour: Option<String>,
    /// Those that were asked before it, in order.
    pub declined: Vec<String>,
    /// Why, in a few words.
    pub reason: String,
    /// The point that it is aimed at.
    pub target: Option<Point>,
    /// The main command, as the server gets it.
    pub command: String,
    /// What he drew, each with the name of its layer.
    pub shapes: Vec<(String, Shape)>,
}

impl Explanation {
    /// One with no behaviour, target or drawing.
    pub fn new(time: GameTime, side: Side, reason: &str, command: String) -> Self {
        Self {
            time,
            side,
            shirt: None,
            behaviour: None,
            declined: Vec::new(),
            reason: reason.to_owned(),
            target: None,
            command,
            shapes: Vec::new(),
        }
    }

    pub(super) fn of(world: &World, decision: &Decision) -> Self {
        let notes = world.sketch.notes();
        let shapes = notes.shapes.iter().cloned();
        Self {
            shirt: Some(world.me.shirt),
            behaviour: decision.behaviour.map(str::to_owned),
            declined: notes.declined.iter().map(|&name| name.to_owned()).collect(),
            target: decision.target,
            shapes: shapes
                .map(|(layer, shape)| (layer.to_owned(), shape))
                .collect(),
            ..Self::new(
                world.time,
                world.side,
                decision.reason,
                decision.command.to_string(),
            )
        }
    }
}

/// One short line, without the time and the player: `block: block the carrier at (-20.5, 3.0), dash 100 0`.
impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(behaviour) = self.behaviour.as_ref().filter(|name| **name != self.reason) {
            write!(out, "{behaviour}: ")?;
        }
        out.write_str(&self.reason)?;
        if let Some(Point { x, y }) = self.target {
            write!(out, " at ({x:.1}, {y:.1})")?;
        }
        let words = self
            .command
            .split([' ', '(', ')'])
            .filter(|word| !word.is_empty());
        for (index, word) in words.enumerate() {
            out.write_str(if index == 0 { ", " } else { " " })?;
            match word.parse::<f32>() {
                // Adding zero turns -0 into 0.
                Ok(number) => write!(out, "{}", number.round() + 0.0)?,
                Err(_) => out.write_str(word)?,
            }
        }
        Ok(())
    }
}

/// Draws what follows from the beliefs alone, whichever behaviour decides.
pub(super) fn draw_beliefs(world: &World) {
    let race = &world.race;
    for (who, entry) in [
        ("me", Some(race.me)),
        ("mate", race.mate),
        ("opponent", race.opponent),
    ] {
        let Some(entry) = entry.filter(|_| !world.ball.lost) else {
            continue;
        };
        world.draw("interception", || Shape::Point(entry.point));
        world.draw("interception", || {
            Shape::Text(entry.point, format!("{who} in {}", entry.cycles))
        });
    }
    draw_ground(world);
}

/// Which team reaches each cell of the pitch first, as one rectangle for each run of cells in a row.
fn draw_ground(world: &World) {
    let mates = world.mates.iter().map(|mate| (Team::Ours, mate));
    let others = mates.chain(world.opponents.iter().map(|man| (Team::Theirs, man)));
    let players: Vec<(Team, Runner)> = others
        .map(|(team, track)| (team, world.runner(team, track)))
        .chain([(Team::Ours, world.my_runner())])
        .collect();
    let [columns, rows] = GRID;
    let cell = (pitch::FIELD.max - pitch::FIELD.min) / Vec2::new(columns.into(), rows.into());
    let corner =
        |column: u8, row: u8| pitch::FIELD.min + cell * Vec2::new(column.into(), row.into());
    let mut first = 0;
    for row in 0..rows {
        let owner = |column: u8| {
            first = first_to(corner(column, row) + cell / 2.0, &players, first);
            (column, players[first].0)
        };
        let cells: Vec<(u8, Team)> = (0..columns).map(owner).collect();
        for run in cells.chunk_by(|left, right| left.1 == right.1) {
            let ((left, team), (right, _)) = (run[0], run[run.len() - 1]);
            world.draw("ground", || {
                Shape::Ground(corner(left, row), corner(right + 1, row + 1), team)
            });
        }
    }
}

/// The index of the player who is soonest at `place`. A good `guess` rules most others out by distance alone.
fn first_to(place: Point, players: &[(Team, Runner)], guess: usize) -> usize {
    let (mut first, mut soonest) = (guess, players[guess].1.cycles_to(place));
    for (index, (_, runner)) in players.iter().enumerate() {
        let furthest = runner.radius + soonest * runner.pace.top_speed;
        if index == guess || (place - runner.position).length_squared() > furthest * furthest {
            continue;
        }
        let cycles = runner.cycles_to(place);
        if cycles < soonest {
            (first, soonest) = (index, cycles);
        }
    }
    first
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::world::Track;

    #[test]
    fn each_end_of_the_pitch_goes_to_the_player_who_stands_there() {
        let mut world = World::new(Side::Left, Shirt::FIRST, false);
        let mut opponent = Track::default();
        (world.me.position.x, opponent.position.value.x) = (-20.0, 20.0);
        world.opponents.push(opponent);
        world.sketch.begin();
        draw_ground(&world);
        let shapes = world.sketch.notes().shapes.clone();
        assert_eq!(shapes.len(), 2 * usize::from(GRID[1]));
        for (_, shape) in shapes {
            let Shape::Ground(low, high, team) = shape else {
                panic!("{shape:?}")
            };
            assert_eq!(team == Team::Ours, low.x + high.x < 0.0, "{low:?} {high:?}");
        }
    }
}
