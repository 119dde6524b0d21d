//! The keeper as the taker reckons with him: what he can reach, and where he may go.

use crate::geometry::{Cycles, Metres, Mirror, Point, Vec2, Velocity, pitch};
use crate::skills::maths::logistic;
use crate::skills::shoot_out_tuning::Taking;
use crate::world::{Gait, Runner, Team, Track, World};

/// He cannot see a kick before the next cycle, so until then he goes on as he was.
#[derive(Clone, Copy)]
pub(super) struct Keeper<'a> {
    /// As he will be after that blind step.
    runner: Runner<'a>,
    running: Velocity,
    spread: Metres,
    /// What he may have gained since he was last seen.
    head_start: Metres,
    decay: f32,
    tuning: &'a Taking,
}

impl<'a> Keeper<'a> {
    /// One who has not been seen is taken to be in his goal.
    pub(super) fn seen(world: &'a World, tuning: &'a Taking) -> Self {
        let mut unseen = Track::default();
        unseen.position.value = pitch::THEIR_GOAL;
        let track = world.opponents.first().unwrap_or(&unseen);
        let runner = world.runner(Team::Theirs, track);
        let to_ball = (world.ball.position.value - runner.position).normalize_or_zero();
        let keeper = Self {
            runner: Runner {
                gait: Gait::TwoLegged,
                facing: runner.facing.or(Some(to_ball)),
                ..runner
            },
            running: track.running,
            spread: track.position.spread.min(tuning.max_spread),
            head_start: (tuning.reach_per_age * track.position.age as f32).min(tuning.max_spread),
            decay: world.kind_of(track.kind).player_decay,
            tuning,
        };
        keeper.after_blind_step()
    }

    fn after_blind_step(mut self) -> Self {
        self.runner.position += self.running;
        self.runner.velocity = self.running * self.decay;
        self.runner.delay = (self.runner.delay - 1.0).max(0.0);
        self
    }

    pub(super) fn place(&self) -> Point {
        self.runner.position - self.running
    }

    /// The chance that he can touch a ball that is at `point`, give or take `doubt`, in `cycles` (one or more).
    /// Any touch of his ends the kick.
    #[inline]
    pub(super) fn chance(&self, point: Point, cycles: Cycles, doubt: Metres) -> f32 {
        let (tuning, commands) = (self.tuning, cycles - 1);
        let doubt = doubt + tuning.base_doubt + tuning.doubt_per_spread * self.spread;
        let way = point - self.runner.position;
        let furthest = self
            .runner
            .within(tuning.tackle_reach + self.head_start)
            .range(commands);
        if way.length_squared() > (furthest + tuning.hopeless_margin * doubt).powi(2) {
            return 0.0;
        }
        let reach = self.reach(point, way, commands);
        logistic(self.runner.within(reach).spare(point, commands) / doubt)
    }

    /// Neither a catch nor a tackle reaches behind him until he has had time to turn, and he catches only in the area.
    fn reach(&self, point: Point, way: Vec2, commands: Cycles) -> Metres {
        let facing = self.runner.facing.unwrap_or_default();
        let ahead = facing.dot(way.normalize_or_zero());
        let in_area = pitch::OUR_PENALTY_AREA.contains(point.mirrored());
        let reach = match commands {
            _ if self.runner.delay > commands as f32 => return 0.0,
            0 if ahead > self.tuning.in_front => self.tuning.tackle_reach,
            0 if ahead < self.tuning.beside => self.runner.pace.kickable,
            0 if in_area => self.tuning.catch_reach,
            0 => self.tuning.side_reach,
            1 if ahead < self.tuning.beside => self.tuning.catch_reach,
            _ => self.tuning.tackle_reach,
        };
        reach + self.head_start
    }

    /// Where he may be when the taker next kicks, at `ball` in `cycles`.
    pub(super) fn replies(&self, ball: Point, cycles: Cycles) -> impl Iterator<Item = Self> {
        let (me, tuning) = (self.runner.position, self.tuning);
        let depth = me.distance(pitch::THEIR_GOAL);
        let room = (ball.distance(pitch::THEIR_GOAL) - tuning.covering_gap).max(0.0);
        let cover = pitch::THEIR_GOAL.towards(ball, depth.min(room));
        let rush = ball.towards(me, tuning.tackle_reach.min(ball.distance(me)));
        let has_a_choice = cycles as f32 - self.runner.delay > 1.0;
        let targets = [me, cover, rush].into_iter();
        let targets = targets.take(if has_a_choice { usize::MAX } else { 1 });
        targets.map(move |target| self.after_run(target, ball, cycles))
    }

    fn after_run(&self, target: Point, ball: Point, cycles: Cycles) -> Self {
        let (mut next, commands) = (*self, cycles - 1);
        next.spread = self.spread.max(self.tuning.later_spread);
        if commands == 0 {
            return next.after_blind_step();
        }
        let from = self.runner.position;
        let direction = (target - from).normalize_or_zero();
        let [before, end] = [commands - 1, commands].map(|n| self.runner.furthest(direction, n));
        let arrives = (end - from).dot(direction) >= from.distance(target);
        let (place, running, facing) = if arrives {
            (target, Vec2::ZERO, (ball - target).normalize_or_zero())
        } else {
            (end, end - before, direction)
        };
        (next.runner.position, next.running) = (place, running);
        next.runner.delay = (self.runner.delay - commands as f32).max(0.0);
        if next.runner.delay == 0.0 {
            next.runner.facing = Some(facing);
        }
        next.after_blind_step()
    }
}
