//! Who goes where: the Hungarian method (Kuhn, 1955), by shortest augmenting paths (Jonker and Volgenant, 1987).
//!
//! Players solve one in most cycles, so a team's worth of rows and columns stays on the stack.

use std::hint::select_unpredictable;

use smallvec::{SmallVec, smallvec};

use super::Metres;

/// Whole numbers make ties exact, so that teammates with the same beliefs choose alike.
type Centimetres = i32;
type PerColumn<T> = SmallVec<[T; 16]>;

/// Sums of costs must not overflow.
const LIMIT: Metres = 1e5;

#[derive(Clone, Copy, Default)]
struct Column {
    row: Option<usize>,
    /// Its cost to any row counts so much less.
    discount: Centimetres,
}

/// The cheapest known way from a new row to a column.
#[derive(Clone, Copy)]
struct Way {
    length: Centimetres,
    /// The column whose row would move here; `None` for the new row itself.
    from: Option<usize>,
    settled: bool,
}

/// A column of its own for each row, at the lowest total cost.
///
/// # Panics
/// If there are more rows than columns.
pub fn assign(
    rows: usize,
    columns: usize,
    cost: impl Fn(usize, usize) -> Metres,
) -> PerColumn<usize> {
    assert!(rows <= columns, "every row needs a column");
    let mut costs: SmallVec<[Centimetres; 256]> = smallvec![0; rows * columns];
    for (row, costs) in costs.chunks_mut(columns.max(1)).enumerate() {
        for (column, slot) in costs.iter_mut().enumerate() {
            *slot = (cost(row, column).clamp(-LIMIT, LIMIT) * 100.0) as Centimetres;
        }
    }
    let mut columns: PerColumn<Column> = smallvec![Column::default(); columns];
    (0..rows).for_each(|row| add_row(row, &costs, &mut columns));
    let mut chosen: PerColumn<usize> = smallvec![0; rows];
    for (index, column) in columns.iter().enumerate() {
        column.row.into_iter().for_each(|row| chosen[row] = index);
    }
    chosen
}

/// Gives `new_row` a column, and moves the earlier rows along the cheapest way to a free one.
fn add_row(new_row: usize, costs: &[Centimetres], columns: &mut [Column]) {
    let width = columns.len();
    let unknown = Way {
        length: Centimetres::MAX,
        from: None,
        settled: false,
    };
    let mut ways: PerColumn<Way> = smallvec![unknown; width];
    let ways = &mut ways[..];
    let (mut row, mut from, mut start) = (new_row, None, 0);
    let free = loop {
        // One number orders the columns: the nearest first, and of those a free one, which ends the search.
        let mut nearest = i64::MAX;
        let row_costs = &costs[row * width..][..width];
        for (index, ((way, column), cost)) in
            ways.iter_mut().zip(&*columns).zip(row_costs).enumerate()
        {
            let length = start + cost - column.discount;
            let is_shorter = !way.settled & (length < way.length);
            way.length = select_unpredictable(is_shorter, length, way.length);
            way.from = select_unpredictable(is_shorter, from, way.from);
            let rank =
                i64::from(way.length) << 32 | i64::from(column.row.is_some()) << 16 | index as i64;
            nearest = nearest.min(select_unpredictable(way.settled, i64::MAX, rank));
        }
        let (length, index) = ((nearest >> 32) as Centimetres, usize::from(nearest as u16));
        ways[index].settled = true;
        let Some(holder) = columns[index].row else {
            break index;
        };
        (row, from) = (holder, Some(index));
        start = length - (costs[holder * width + index] - columns[index].discount);
    };
    for (column, way) in columns
        .iter_mut()
        .zip(&*ways)
        .filter(|(_, way)| way.settled)
    {
        column.discount -= ways[free].length - way.length;
    }
    let mut index = free;
    while let Some(from) = ways[index].from {
        columns[index].row = columns[from].row;
        index = from;
    }
    columns[index].row = Some(new_row);
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;

    fn cheapest_of_all(costs: &[Vec<Metres>], taken: u32) -> Metres {
        let Some((row, rest)) = costs.split_first() else {
            return 0.0;
        };
        let free = (0..row.len()).filter(|column| taken & 1 << column == 0);
        free.map(|column| row[column] + cheapest_of_all(rest, taken | 1 << column))
            .fold(Metres::MAX, Metres::min)
    }

    #[test]
    fn no_other_assignment_is_cheaper() {
        let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        for _ in 0..500 {
            let columns = random.random_range(0..=7);
            let (rows, span) = (random.random_range(0..=columns), random.random_range(1..30));
            let mut row = |_| {
                (0..columns)
                    .map(|_| random.random_range(-span..span) as Metres)
                    .collect()
            };
            let costs: Vec<Vec<Metres>> = (0..rows).map(&mut row).collect();
            let chosen = assign(rows, columns, |row, column| costs[row][column]);
            let taken = chosen
                .iter()
                .fold(0_u32, |taken, column| taken | 1 << column);
            assert_eq!(taken.count_ones() as usize, rows);
            let total: Metres = costs
                .iter()
                .zip(chosen.iter())
                .map(|(row, &column)| row[column])
                .sum();
            assert_eq!(total, cheapest_of_all(&costs, 0), "{costs:?}");
        }
    }
}
