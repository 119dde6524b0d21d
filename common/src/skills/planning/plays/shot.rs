//! Shooting: the aim with the best chance of being on target and of passing keeper and defenders,
//! after the scoring policy of de Boer and Kok (UvA Trilearn, 2002).

use crate::geometry::{Cycles, Point, Speed, pitch};
use crate::skills::maths::logistic;
use crate::skills::planning::flight::Flight;
use crate::skills::planning::play::{Detail, Play, PlayKind};
use crate::skills::planning::scene::Scene;

/// A shot, before the opponents are asked.
#[derive(Clone, Copy)]
pub(in crate::skills::planning) struct Attempt {
    aim: Point,
    speed: Speed,
    /// Whether a touch comes first.
    set_up: bool,
    /// The chance of a goal if nobody stops it.
    unopposed: f32,
}

impl Scene<'_> {
    /// The shot that is most likely to score, if the goal is in range.
    pub(crate) fn best_shot(&self, detail: Detail) -> Option<Play> {
        self.attempts(detail).fold(None, |best, attempt| {
            let to_beat = best.map_or(0.0, |best: Play| best.success);
            self.shot(attempt, to_beat).or(best)
        })
    }

    pub(in crate::skills::planning) fn attempts(
        &self,
        detail: Detail,
    ) -> impl Iterator<Item = Attempt> {
        let tuning = &self.skills.shooting;
        let range = match self.world.mates.is_empty() {
            true => tuning.range,
            false => tuning.range.min(tuning.team_range),
        };
        let aims = match detail {
            _ if self.ball.distance(pitch::THEIR_GOAL) > range => 0,
            Detail::Fine => tuning.aims,
            Detail::Coarse => tuning.coarse_aims,
        };
        let width = self.world.params.server.goal_width;
        let hardest = self.skills.kicking.two_kick_speed;
        (0..aims).flat_map(move |index| {
            // The middle of each of so many equal parts of the goal.
            let across = (f32::from(index) + 0.5) / f32::from(aims);
            let aim = Point::new(pitch::HALF_LENGTH, width * (across - 0.5));
            let at_once = self.one_kick_speed((aim - self.ball).normalize_or_zero());
            let after_a_touch = (hardest > at_once).then_some((hardest, true));
            let kicks = [(at_once, false)].into_iter().chain(after_a_touch);
            let on_target = self.on_target(aim);
            kicks.map(move |(speed, set_up)| Attempt {
                aim,
                speed,
                set_up,
                unopposed: if set_up { self.hold_chance } else { 1.0 } * on_target,
            })
        })
    }

    /// The shot, if it gets there and is at least as likely as `to_beat`.
    pub(in crate::skills::planning) fn shot(&self, attempt: Attempt, to_beat: f32) -> Option<Play> {
        let Attempt {
            aim,
            speed,
            set_up,
            unopposed,
        } = attempt;
        if unopposed < to_beat {
            return None;
        }
        let velocity = (aim - self.ball).normalize_or_zero() * speed;
        let (cycles, _) = self
            .path(velocity)
            .find(|(_, point)| point.x > pitch::HALF_LENGTH)?;
        let floor = to_beat / unopposed.max(f32::EPSILON);
        // In its last step the ball is over the line before anyone can touch it.
        let flight = Flight {
            kind: PlayKind::Shot,
            velocity,
            cycles: cycles - 1,
            end: aim,
            set_up,
        };
        let risk = self.risk(&flight, floor);
        let success = unopposed * risk.survival;
        (success >= to_beat).then(|| Play {
            success,
            loss_point: risk.loss_point,
            ..self.play(PlayKind::Shot, aim, speed, cycles + Cycles::from(set_up))
        })
    }

    /// The chance that a hard shot at `aim`, on their goal line, would end between the posts.
    pub fn on_target(&self, aim: Point) -> f32 {
        let tuning = &self.skills.shooting.scatter;
        let direction = (aim - self.ball).normalize_or_zero();
        let half_width =
            self.world.params.server.goal_width / 2.0 - self.world.params.server.ball_size;
        let misses = [-half_width, half_width].map(|y| {
            let to_post = Point::new(pitch::HALF_LENGTH, y) - self.ball;
            let length = to_post.length();
            let scatter = length * (tuning.per_metre + tuning.per_square_metre * length);
            let inside_post = direction.perp_dot(to_post) * y.signum();
            logistic(-inside_post / scatter.max(f32::EPSILON))
        });
        (1.0 - misses[0] - misses[1]).max(0.0)
    }
}
