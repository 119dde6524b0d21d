//! The ground that each team reaches first, as the frames for which each cell keeps its owner.

use std::ops::Range;

use elftal_common::agent::Explanation;
use elftal_common::geometry::{Absolute, Point, Side, Vec2, pitch};
use elftal_common::world::{Shape, Team};
use serde::Serialize;

use super::numbers::Numbers;

const COLUMNS: usize = Explanation::GROUND_GRID[0] as usize;
const ROWS: usize = Explanation::GROUND_GRID[1] as usize;
const CELLS: usize = COLUMNS * ROWS;
/// How far from a line of the grid a corner may be, in cells.
const TOLERANCE: f32 = 1e-3;

/// Who owns each cell, row by row in the server's frame.
type Owners = [Side; CELLS];

#[derive(Default)]
pub(super) struct Ground(Vec<Owners>);

#[derive(Serialize)]
pub(super) struct PackedGround {
    grid: [usize; 2],
    /// The pitch's length and width.
    size: Vec2,
    frames: usize,
    /// For each cell, how long the left team and the right own it in turn.
    spells: Numbers,
}

/// The team whose ground this is, as a side.
pub(super) fn owner(team: Team, side: Side) -> Side {
    match team {
        Team::Ours => side,
        Team::Theirs => side.opposite(),
    }
}

/// The cells that a shape covers, if it is a stretch of one row.
fn cells(shape: &Shape, side: Side) -> Option<(Range<usize>, Side)> {
    let &Shape::Ground(one, other, team) = shape else {
        return None;
    };
    let grid = Vec2::new(COLUMNS as f32, ROWS as f32);
    let node = |corner: Point| {
        let offset = Absolute::from_side(side, corner).for_side(Side::Left) - pitch::FIELD.min;
        let exact = offset * grid / (pitch::FIELD.max - pitch::FIELD.min);
        let node = (exact + 0.5).as_uvec2().min(grid.as_uvec2());
        (exact.abs_diff_eq(node.as_vec2(), TOLERANCE)).then_some(node)
    };
    let (one, other) = (node(one)?, node(other)?);
    let (low, high) = (one.min(other), one.max(other));
    let row = low.y as usize * COLUMNS;
    let cells = row + low.x as usize..row + high.x as usize;
    (high.y == low.y + 1).then_some((cells, owner(team, side)))
}

impl Ground {
    /// Takes the first of `shapes`, if they cover each cell exactly once, and says how many it took.
    pub(super) fn take(&mut self, shapes: &[&Shape], side: Side) -> Option<usize> {
        let (mut owners, mut covered) = ([None; CELLS], 0);
        for (index, shape) in shapes.iter().enumerate() {
            let (cells, owner) = cells(shape, side)?;
            covered += cells.len();
            owners[cells].fill(Some(owner));
            if covered == CELLS && owners.iter().all(Option::is_some) {
                self.0.push(owners.map(|owner| owner.unwrap_or(side)));
                return Some(index + 1);
            }
        }
        None
    }

    pub(super) fn packed(&self) -> Option<PackedGround> {
        let first = self.0.first()?;
        let mut spells = Numbers::default();
        for cell in 0..CELLS {
            if first[cell] == Side::Right {
                spells.push(0);
            }
            for spell in self.0.chunk_by(|now, next| now[cell] == next[cell]) {
                spells.push(spell.len() as u64);
            }
        }
        Some(PackedGround {
            grid: [COLUMNS, ROWS],
            size: pitch::FIELD.max - pitch::FIELD.min,
            frames: self.0.len(),
            spells,
        })
    }
}
