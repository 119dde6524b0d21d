//! A shoot-out taker against the keeper: a search for the shot that he cannot reach, or the touch that leads to one.
//!
//! A touch is worth its chance of keeping the ball, times the worth of the position that follows. That is taken
//! over the keeper's replies, since his habits are not known: he may stay, rush at the ball, or cover the goal.

mod carry;
mod keeper;
mod shot;

use crate::geometry::{Cycles, Point, Vec2, pitch};
use crate::skills::decision::{Decision, Look, Weighed};
use crate::skills::handling::Kicker;
use crate::skills::maths::logistic;
use crate::skills::moving::Interception;
use crate::skills::planning::Detail;
use crate::skills::shoot_out_tuning::Taking;
use crate::skills::tuning::Skills;
use crate::world::{Mode, ShootOutStage, World};

use carry::Carry;
use keeper::Keeper;

/// A moment at which the taker can kick, now or imagined.
#[derive(Clone, Copy)]
struct Position<'a> {
    taker: Kicker<'a>,
    keeper: Keeper<'a>,
    /// Cycles until the referee ends the kick.
    left: Cycles,
}

pub(super) struct OneOnOne<'a> {
    skills: &'a Skills,
    tuning: &'a Taking,
    world: &'a World,
    now: Position<'a>,
}

impl<'a> OneOnOne<'a> {
    /// `world` has the goal at +x, and no opponent but the keeper.
    pub(super) fn new(skills: &'a Skills, world: &'a World) -> Self {
        let limit = world.params.server.pen_taken_wait.max(0) as Cycles;
        let used = match world.mode {
            Mode::ShootOut(ShootOutStage::Taken, _) => world.mode_age,
            _ => 0,
        };
        let tuning = &skills.one_on_one;
        let now = Position {
            taker: Kicker::now(world),
            keeper: Keeper::seen(world, tuning),
            left: limit.saturating_sub(used),
        };
        Self {
            skills,
            tuning,
            world,
            now,
        }
    }

    /// The kick that puts the ball into play.
    pub(super) fn kick(&self) -> Decision {
        let may_dribble = self.world.params.server.pen_allow_mult_kicks;
        let touches = may_dribble.then(|| self.touches(&self.now, Detail::Fine));
        self.shoot_or(touches.unwrap_or_default())
    }

    pub(super) fn play(&self) -> Decision {
        let mut carries = self.run_ons(&self.now);
        if self.world.ball_is_kickable() {
            carries.extend(self.touches(&self.now, Detail::Fine));
            return self.shoot_or(carries);
        }
        match self.best_of(carries) {
            Some((worth, carry)) => self.perform(&carry, worth),
            None => self.run_to(self.skills.earliest_interception(self.world)),
        }
    }

    fn shoot_or(&self, carries: Vec<Carry<'a>>) -> Decision {
        let shot = self.best_shot(&self.now, Detail::Fine);
        let mut decision = match self.best_of(carries) {
            Some((worth, carry)) if worth > shot.chance => self.perform(&carry, worth),
            _ => Decision::new(self.now.taker.kick(shot.velocity), "shot").aimed_at(shot.aim),
        };
        decision.options.push(Weighed {
            label: "shot",
            target: shot.aim,
            score: shot.chance,
            receiver: None,
            chance: Some(shot.chance),
        });
        decision
    }

    fn perform(&self, carry: &Carry, worth: f32) -> Decision {
        let (point, cycles) = (carry.end.ball.position, carry.cycles);
        let mut decision = match carry.kick {
            Some(velocity) => Decision::new(self.now.taker.kick(velocity), "take on the keeper")
                .aimed_at(point)
                .looking(self.at_keeper()),
            None => self.run_to(Interception { point, cycles }),
        };
        decision.options.push(Weighed {
            label: "dribble",
            target: point,
            score: worth,
            receiver: None,
            chance: None,
        });
        decision
    }

    fn run_to(&self, meeting: Interception) -> Decision {
        let command = self.skills.meet(self.world, meeting, pitch::THEIR_GOAL);
        let decision = Decision::new(command, "follow the ball").aimed_at(meeting.point);
        decision.looking(self.at_keeper())
    }

    fn at_keeper(&self) -> Look {
        Look::Towards(self.now.keeper.place())
    }

    /// Near the keeper, the best few are weighed again with one more touch after them.
    fn best_of(&self, carries: Vec<Carry<'a>>) -> Option<(f32, Carry<'a>)> {
        let at_a_glance = |carry| (self.worth(&self.now, &carry, |next| self.rate(next)), carry);
        let mut rated: Vec<_> = carries.into_iter().map(at_a_glance).collect();
        rated.sort_by(|a, b| b.0.total_cmp(&a.0));
        let gap = self
            .now
            .keeper
            .place()
            .distance(self.now.taker.ball.position);
        if gap > self.tuning.search_range || self.tuning.beam == 0 {
            return rated.first().copied();
        }
        let in_depth = |(_, carry)| {
            let worth = self.worth(&self.now, &carry, |next| self.rate_with_a_touch(next));
            (worth, carry)
        };
        let best = rated.into_iter().take(self.tuning.beam).map(in_depth);
        best.max_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn worth(
        &self,
        from: &Position<'a>,
        carry: &Carry<'a>,
        rate: impl Fn(&Position<'a>) -> f32,
    ) -> f32 {
        let (mut worst, mut sum, mut count) = (1.0_f32, 0.0, 0.0);
        for keeper in from.keeper.replies(carry.end.ball.position, carry.cycles) {
            let worth = rate(&Position {
                taker: carry.end,
                keeper,
                left: from.left.saturating_sub(carry.cycles),
            });
            (worst, sum, count) = (worst.min(worth), sum + worth, count + 1.0);
        }
        let caution = self.tuning.caution;
        carry.safety * (caution * worst + (1.0 - caution) * sum / count)
    }

    fn rate_with_a_touch(&self, position: &Position<'a>) -> f32 {
        let mut best = self.later_shot(position);
        for carry in self.touches(position, Detail::Coarse) {
            if carry.safety * self.tuning.later_share > best {
                best = best.max(self.worth(position, &carry, |next| self.rate(next)));
            }
        }
        best
    }

    /// The chance of a goal from here: by a shot at once, or by what may still come.
    fn rate(&self, position: &Position) -> f32 {
        let (shot, hope) = (self.later_shot(position), self.hope(position));
        shot.max(hope + self.tuning.opening_worth * shot * (1.0 - hope))
    }

    /// An imagined shot counts for less than a real one, or he would put every shot off.
    fn later_shot(&self, position: &Position) -> f32 {
        let range = position.taker.ball.position.distance(pitch::THEIR_GOAL);
        if range > self.tuning.shot_range {
            return 0.0;
        }
        self.tuning.later_share * self.best_shot(position, Detail::Coarse).chance
    }

    /// What a position is worth with no shot in sight: more near the goal, with time in hand and with room.
    fn hope(&self, position: &Position) -> f32 {
        let (tuning, ball) = (self.tuning, position.taker.ball.position);
        if position.left <= self.skills.shoot_out.last_call {
            return 0.0;
        }
        let best_place = Point::new(pitch::HALF_LENGTH - tuning.best_range, 0.0);
        let way = (best_place - ball) * Vec2::new(1.0, tuning.width_cost);
        let runner = self.world.my_runner();
        let speed = runner.pace.top_speed * runner.vigour * tuning.dribbling_share;
        let in_hand = position.left as f32 - way.length() / speed;
        let closeness = 1.0 - position.keeper.place().distance(ball) / tuning.crowding_range;
        (tuning.hope - tuning.hope_per_metre * way.length()).max(0.0)
            * logistic(in_hand / tuning.time_doubt)
            * (1.0 - tuning.crowding_cost * closeness.max(0.0))
    }
}
