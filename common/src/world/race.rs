//! The interception table: who gets to the rolling ball, when and where.

use multiversion::multiversion;

use crate::geometry::{Cycles, Metres, Mirror, Point, pitch};
use crate::maths::lanes::{self, Chosen};
use crate::physics::{Rolling, Steps};

use super::{Runner, Team, Track, World};

/// A ball at top speed has all but stopped after this many cycles.
const HORIZON: Cycles = 50;

/// One player's earliest interception.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Entry {
    /// His index in [`World::mates`] or [`World::opponents`].
    pub index: usize,
    /// The first cycle from now in which he can kick the ball; 0 if he can now.
    pub cycles: Cycles,
    /// Where the ball is then.
    pub point: Point,
    /// `cycles` less the part of a cycle that he has to spare, to split ties.
    pub time: f32,
}

/// Who gets to the ball when, if nobody kicks it meanwhile.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Race {
    /// The player himself.
    pub me: Entry,
    /// The fastest teammate who plays in the field.
    pub mate: Option<Entry>,
    /// The fastest opponent.
    pub opponent: Option<Entry>,
}

impl Race {
    /// Our fastest field player, whether that is this one or a teammate.
    pub fn ours(&self) -> Entry {
        self.mate
            .filter(|mate| mate.time < self.me.time)
            .unwrap_or(self.me)
    }

    /// The time of the fastest player of `team`, other than this one; longer than any race if there is none.
    pub fn time_of(&self, team: Team) -> f32 {
        [self.mate, self.opponent][team as usize].map_or(f32::MAX, |entry| entry.time)
    }

    /// The cycles by which we are ahead of the opponents; negative when they are first.
    pub fn lead(&self) -> f32 {
        self.opponent
            .map_or(HORIZON as f32, |theirs| theirs.time - self.ours().time)
    }

    /// The first player of either team to get there.
    pub fn first(&self) -> Entry {
        let ours = self.ours();
        self.opponent
            .filter(|theirs| theirs.time < ours.time)
            .unwrap_or(ours)
    }
}

/// `mate` and `opponent` are worked out unless they are given.
#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
pub(super) fn run(world: &World, mut mate: Option<Entry>, mut opponent: Option<Entry>) -> Race {
    let (ball, decay) = (world.ball.motion(), world.params.server.ball_decay);
    let (my_runner, mut me) = (world.my_runner(), None);
    let is_alone = racers(world, Team::Ours).next().is_none();
    for steps in Rolling::new(decay).path(ball, 0..=HORIZON) {
        if me.is_none()
            && my_runner
                .pace
                .may_reach(my_runner.position, my_runner.radius, &steps)
        {
            me = earliest(&my_runner, false, &steps);
        }
        for (team, fastest) in [(Team::Ours, &mut mate), (Team::Theirs, &mut opponent)] {
            if fastest.is_none() {
                *fastest = fastest_of(world, team, steps.clone());
            }
        }
        if me.is_some() && (mate.is_some() || is_alone) && opponent.is_some() {
            break;
        }
    }
    let point = ball.resting_point(decay);
    let at_rest = |index: usize, runner: &Runner| {
        let time = runner.cycles_to(point).max(HORIZON as f32);
        Entry {
            index,
            cycles: time.ceil() as Cycles,
            point,
            time,
        }
    };
    let first_at_rest = |team: Team| {
        let entries =
            racers(world, team).map(|(index, track)| at_rest(index, &world.runner(team, track)));
        entries.min_by(|a, b| a.time.total_cmp(&b.time))
    };
    Race {
        me: me.unwrap_or_else(|| at_rest(0, &my_runner)),
        mate: mate.or_else(|| first_at_rest(Team::Ours)),
        opponent: opponent.or_else(|| first_at_rest(Team::Theirs)),
    }
}

/// The players of `team` who take part, with their indices.
#[inline(always)]
fn racers(world: &World, team: Team) -> impl Iterator<Item = (usize, &Track)> {
    let tracks = world.tracks(team).iter().enumerate();
    tracks.filter(move |(_, track)| !(team == Team::Ours && track.keeper))
}

/// The first player of `team` to get the ball in one of these steps.
#[inline(always)]
fn fastest_of(world: &World, team: Team, mut steps: Steps) -> Option<Entry> {
    // The nearest man mostly wins, and his time rules the others out at a glance.
    let start = steps.point(0);
    let gap = |track: &Track| (track.position.value - start).length_squared();
    let nearest = racers(world, team).min_by_key(|(_, track)| gap(track).to_bits())?;
    let others = racers(world, team).filter(|(index, _)| *index != nearest.0);
    let mut best: Option<Entry> = None;
    let rolled = |steps: &Steps| start.distance(steps.point(steps.count - 1));
    let mut travel = rolled(&steps);
    for (index, track) in std::iter::once(nearest).chain(others) {
        let pace = world.pace_of(track.kind);
        let reach = if track.keeper {
            pace.catchable.max(pace.kickable)
        } else {
            pace.kickable
        };
        let furthest = travel + reach + steps.cycles(steps.count - 1) * pace.top_speed;
        if gap(track) > furthest * furthest || !pace.may_reach(track.position.value, reach, &steps)
        {
            continue;
        }
        let entry = earliest(&world.runner(team, track), track.keeper, &steps);
        if let Some(entry) = entry.filter(|new| best.is_none_or(|old| new.time < old.time)) {
            best = Some(Entry { index, ..entry });
            steps.count = (entry.cycles - steps.first) as usize + 1;
            travel = rolled(&steps);
        }
    }
    best
}

/// The runner's earliest interception in these steps. Their keeper may catch inside his area.
#[inline(always)]
fn earliest(runner: &Runner, their_keeper: bool, steps: &Steps) -> Option<Entry> {
    let mut spares = runner.spares(steps);
    if their_keeper {
        let area = pitch::OUR_PENALTY_AREA.mirrored();
        let bonus: Metres = runner.pace.catchable - runner.pace.kickable;
        spares = lanes::each(|lane| {
            spares[lane]
                + if area.contains(steps.point(lane)) {
                    bonus
                } else {
                    0.0
                }
        });
    }
    let lane = Chosen::at_least(&spares, 0.0).next()?;
    let (cycles, spare) = (steps.first + lane as Cycles, spares[lane]);
    Some(Entry {
        index: 0,
        cycles,
        point: steps.point(lane),
        time: cycles as f32 - spare / (1.0 + spare),
    })
}
