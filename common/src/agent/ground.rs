//! Drawing which team reaches each part of the pitch first.

use std::array::from_fn;

use crate::geometry::{Metres, Point, Vec2, pitch};
use crate::world::{Runner, Shape, Team, World};

use super::Explanation;

const COLUMNS: usize = Explanation::GROUND_GRID[0] as usize;
const ROWS: usize = Explanation::GROUND_GRID[1] as usize;
/// A row, filled up to whole vectors of the processor.
const LANES: usize = COLUMNS.next_multiple_of(4);

/// Draws one rectangle for each run of cells in a row.
pub(super) fn draw_ground(world: &World) {
    let players = runners(world);
    let cell = (pitch::FIELD.max - pitch::FIELD.min) / Vec2::new(COLUMNS as f32, ROWS as f32);
    let corner = |column, row| pitch::FIELD.min + cell * Vec2::new(column as f32, row as f32);
    let xs = from_fn(|column| corner(column, 0).x + cell.x / 2.0);
    for row in 0..ROWS {
        let (owners, mut left) = (owners(&xs, corner(0, row).y + cell.y / 2.0, &players), 0);
        for run in owners.chunk_by(|one, next| one == next) {
            let right = left + run.len();
            world.draw("ground", || {
                Shape::Ground(corner(left, row), corner(right, row + 1), run[0])
            });
            left = right;
        }
    }
}

fn runners(world: &World) -> Vec<(Team, Runner<'_>)> {
    let mates = world.mates.iter().map(|mate| (Team::Ours, mate));
    let others = mates.chain(world.opponents.iter().map(|man| (Team::Theirs, man)));
    let others = others.map(|(team, track)| (team, world.runner(team, track)));
    others.chain([(Team::Ours, world.my_runner())]).collect()
}

/// Nobody is sooner than at top speed from the start. This is far cheaper than the reach model.
#[inline(always)]
fn at_best(runner: &Runner, x: Metres, y: Metres) -> f32 {
    let (along, across) = (x - runner.position.x, y - runner.position.y);
    let distance = (along * along + across * across).sqrt();
    (distance - runner.radius) * runner.pace.top_speed.recip()
}

/// The team that is soonest at each place of a row.
fn owners(xs: &[Metres; LANES], y: Metres, players: &[(Team, Runner)]) -> [Team; COLUMNS] {
    // For each team and place: how soon it could be there at best, and with whom.
    let (mut bounds, mut favourites) = ([[f32::INFINITY; LANES]; 2], [[0_u32; LANES]; 2]);
    for (index, (team, runner)) in (0..).zip(players) {
        let (bounds, favourites) = (&mut bounds[*team as usize], &mut favourites[*team as usize]);
        for lane in 0..LANES {
            let cycles = at_best(runner, xs[lane], y);
            let is_sooner = cycles < bounds[lane];
            favourites[lane] = if is_sooner { index } else { favourites[lane] };
            bounds[lane] = if is_sooner { cycles } else { bounds[lane] };
        }
    }
    from_fn(|column| {
        let place = Point::new(xs[column], y);
        let leading = usize::from(bounds[1][column] < bounds[0][column]);
        let (team, favourite) = &players[favourites[leading][column] as usize];
        let his = favourite.cycles_to(place);
        match his <= bounds[1 - leading][column] {
            true => *team,
            false => close_race(place, players, *team, his),
        }
    })
}

/// Who is first, if one of `team` needs so many `cycles`. The others matter only if a rival beats him.
fn close_race(place: Point, players: &[(Team, Runner)], team: Team, cycles: f32) -> Team {
    let soonest_of = |wanted: Team, mut soonest: f32| {
        for (_, runner) in players.iter().filter(|(team, _)| *team == wanted) {
            let furthest = runner.radius + soonest * runner.pace.top_speed;
            if (place - runner.position).length_squared() <= furthest * furthest {
                soonest = soonest.min(runner.cycles_to(place));
            }
        }
        soonest
    };
    let rivals = match team {
        Team::Ours => Team::Theirs,
        Team::Theirs => Team::Ours,
    };
    let theirs = soonest_of(rivals, cycles);
    match theirs < cycles && soonest_of(team, theirs) >= theirs {
        true => rivals,
        false => team,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Side;
    use crate::protocol::Shirt;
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
        assert_eq!(shapes.len(), 2 * ROWS);
        for (_, shape) in shapes {
            let Shape::Ground(low, high, team) = shape else {
                panic!("{shape:?}")
            };
            assert_eq!(team == Team::Ours, low.x + high.x < 0.0, "{low:?} {high:?}");
        }
    }

    #[test]
    fn the_short_cuts_give_the_team_of_the_soonest_of_all() {
        let mut world = World::new(Side::Left, Shirt::FIRST, false);
        for number in 0..21_u8 {
            let wave = |rate: f32| (f32::from(number) * rate).sin();
            let mut track = Track::default();
            track.position.value = Point::new(40.0 * wave(1.7), 30.0 * wave(2.9));
            [&mut world.mates, &mut world.opponents][usize::from(number % 2)].push(track);
        }
        let mut players = runners(&world);
        for (index, (_, runner)) in players.iter_mut().enumerate() {
            runner.facing = Some(Vec2::from_angle(index as f32));
            runner.delay = (index % 4) as f32;
        }
        let xs = from_fn(|column| 4.0 * column as f32 - 40.0);
        for (column, y) in (0..COLUMNS).flat_map(|x| (-60..60).map(move |y| (x, y))) {
            let place = Point::new(xs[column], y as f32 / 2.0);
            let soonest = |wanted: Option<Team>| {
                let team = players.iter().filter(|it| wanted.is_none_or(|t| t == it.0));
                let cycles = team.map(|(_, runner)| runner.cycles_to(place));
                cycles.fold(f32::INFINITY, f32::min)
            };
            let first = owners(&xs, place.y, &players)[column];
            assert_eq!(soonest(Some(first)), soonest(None), "{place:?}");
        }
    }
}
