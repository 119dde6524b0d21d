//! Who does what: the one who is first at the ball plays it, and the others are mapped to places at the lowest cost.

use elftal_common::geometry::{Point, assign};
use elftal_common::protocol::Shirt;

use crate::config::{ACTIVE, Formation, SUPPORT, Teamwork};
use crate::field::{Field, Pose};
use crate::world::World;

use super::{Board, Report, rules};

/// A robot's part in the team's plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// The keeper in his goal, or a robot that has not been heard yet.
    Idle,
    /// Plays the ball.
    Striker,
    /// Takes this place round the ball.
    Active(usize),
    /// Takes this place in the formation.
    Support(usize),
}

impl Job {
    pub(super) const COUNT: u64 = 2 + (ACTIVE + SUPPORT) as u64;

    pub(super) fn digit(self) -> u64 {
        match self {
            Self::Idle => 0,
            Self::Striker => 1,
            Self::Active(index) => 2 + index as u64,
            Self::Support(index) => 2 + (ACTIVE + index) as u64,
        }
    }

    pub(super) fn from_digit(digit: u64) -> Self {
        match (digit as usize).checked_sub(2) {
            None => [Self::Idle, Self::Striker][digit as usize],
            Some(index) if index < ACTIVE => Self::Active(index),
            Some(index) => Self::Support(index - ACTIVE),
        }
    }
}

/// One robot's share of the plan that all work out from the board.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    pub job: Job,
    /// Where an active or supporting player belongs.
    pub place: Option<Point>,
}

impl Plan {
    const IDLE: Self = Self {
        job: Job::Idle,
        place: None,
    };

    pub(crate) fn for_robot(
        world: &World,
        board: &Board,
        formation: &Formation,
        tuning: &Teamwork,
    ) -> Self {
        let (me, striker) = (world.shirt, striker(board, tuning));
        if striker == Some(me) {
            return Self {
                job: Job::Striker,
                place: None,
            };
        }
        let needs_place =
            |(shirt, _): &(Shirt, Report)| *shirt != Shirt::FIRST && Some(*shirt) != striker;
        let players: Vec<_> = board.reports().filter(needs_place).collect();
        let mine = players.iter().position(|(shirt, _)| *shirt == me);
        let Some((mine, ball)) = mine.zip(board.ball()) else {
            return Self::IDLE;
        };
        let legal = |(job, place)| (job, rules::legal_place(place, world, ball, false, tuning));
        let places: Vec<_> = places(players.len(), ball, world.field(), formation, tuning)
            .map(legal)
            .collect();
        let cost = |player: usize, place: usize| {
            let ((_, report), (job, place)) = (players[player], places[place]);
            let loyalty = if report.job == job {
                tuning.place_loyalty
            } else {
                0.0
            };
            report.position.distance(place) - loyalty
        };
        let (job, place) = places[assign(players.len(), places.len(), cost)[mine]];
        Self {
            job,
            place: Some(place),
        }
    }
}

fn striker(board: &Board, tuning: &Teamwork) -> Option<Shirt> {
    let bids = board.reports().filter_map(|(shirt, report)| {
        let loyalty = if report.job == Job::Striker {
            tuning.striker_loyalty
        } else {
            0.0
        };
        Some((shirt, report.time_to_ball? - loyalty))
    });
    Some(bids.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
}

/// A place for each of so many players. A team that is short gives up as many places round the ball as behind it.
fn places(
    players: usize,
    ball: Point,
    field: &Field,
    formation: &Formation,
    tuning: &Teamwork,
) -> impl Iterator<Item = (Job, Point)> {
    let attack = Pose::facing(ball, field.their_goal());
    let foremost = field.their_goal().x - tuning.goal_room;
    let active = formation
        .active
        .iter()
        .take(players.div_ceil(2))
        .enumerate();
    let active = active.map(move |(index, &offset)| {
        let place = attack.to_pitch(offset);
        (
            Job::Active(index),
            Point::new(place.x.min(foremost), place.y),
        )
    });
    let support = formation.support.iter().enumerate();
    let support = support.map(move |(index, home)| {
        (
            Job::Support(index),
            field.stretched(home.at(field.shrunk(ball))),
        )
    });
    active.chain(support).take(players)
}
