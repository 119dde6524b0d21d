//! The interception table: who gets to the rolling ball, when and where.

use crate::geometry::{Cycles, Mirror, Point, Rect, pitch};
use crate::physics::Motion;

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
    pub(super) fn run(world: &World) -> Self {
        let ball = world.ball.motion();
        let decay = world.params.server.ball_decay;
        let fastest = |team: Team, tracks: &[Track]| {
            let mut best: Option<Entry> = None;
            for (index, track) in tracks.iter().enumerate() {
                if team == Team::Ours && track.keeper {
                    continue;
                }
                let hands = track.keeper.then(|| pitch::OUR_PENALTY_AREA.mirrored());
                let limit = best.map_or(Cycles::MAX, |entry| entry.cycles);
                let entry = earliest(&world.runner(team, track), hands, ball, decay, limit);
                if let Some(entry) = entry.filter(|new| best.is_none_or(|old| new.time < old.time))
                {
                    best = Some(Entry { index, ..entry });
                }
            }
            best
        };
        Self {
            me: earliest(&world.my_runner(), None, ball, decay, Cycles::MAX).unwrap_or_default(),
            mate: fastest(Team::Ours, &world.mates),
            opponent: fastest(Team::Theirs, &world.opponents),
        }
    }

    /// Our fastest field player, whether that is this one or a teammate.
    pub fn ours(&self) -> Entry {
        self.mate
            .filter(|mate| mate.time < self.me.time)
            .unwrap_or(self.me)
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

/// The runner's earliest interception within `limit` cycles. Inside `hands` he may catch.
fn earliest(
    runner: &Runner,
    hands: Option<Rect>,
    mut ball: Motion,
    decay: f32,
    limit: Cycles,
) -> Option<Entry> {
    let catch_bonus = runner.pace.catchable - runner.pace.kickable;
    for cycles in 0..=limit.min(HORIZON) {
        let point = ball.position;
        let bonus = if hands.is_some_and(|area| area.contains(point)) {
            catch_bonus
        } else {
            0.0
        };
        let range = runner.range(cycles) + bonus;
        if (point - runner.position).length_squared() <= range * range {
            let spare = runner.spare(point, cycles) + bonus;
            if spare >= 0.0 {
                let time = cycles as f32 - spare / (1.0 + spare);
                return Some(Entry {
                    index: 0,
                    cycles,
                    point,
                    time,
                });
            }
        }
        ball = ball.rolled(decay);
    }
    (limit > HORIZON).then(|| {
        let point = ball.resting_point(decay);
        let time = runner.cycles_to(point).max(HORIZON as f32);
        Entry {
            index: 0,
            cycles: time.ceil() as Cycles,
            point,
            time,
        }
    })
}
