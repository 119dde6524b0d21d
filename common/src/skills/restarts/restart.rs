//! Taking a restart, and staying off the ball afterwards.

use crate::geometry::{Cycles, Heading, Metres, Point, pitch};
use crate::protocol::BodyCommand;
use crate::skills::decision::{Decision, Look};
use crate::skills::moving::{Run, Urgency, turn_to};
use crate::skills::planning::{Planner, Play, PlayKind};
use crate::skills::tuning::{Restarting, Skills};
use crate::world::{Mode, Restart, Team, World};

impl Planner {
    /// Whether this player took a restart and must leave the ball to others. Call it every cycle.
    pub fn must_leave_ball(&mut self, world: &World) -> bool {
        if last_restart_is_over(world) {
            self.restart_taken = None;
        }
        // Once he has run after it, another touch is a fault, even if the ball comes back into reach.
        self.let_go = self.restart_taken.is_some() && (self.let_go || !world.ball_is_kickable());
        self.let_go
    }

    /// Whether he has touched the ball to set up his kick, and has still to play it.
    pub fn is_taking_restart(&self) -> bool {
        self.restart_taken.is_some() && !self.let_go
    }

    /// Walks up to the ball, waits `wait` cycles for the team, and plays it before the referee drops it.
    pub fn take_restart(
        &mut self,
        skills: &Skills,
        world: &World,
        kind: Restart,
        wait: Cycles,
    ) -> Decision {
        let taker = Taker::new(skills, world, kind);
        self.take(skills, &taker, wait, false)
    }

    /// Like [`Planner::take_restart`], but he first raises his arm to start the runners, and then kicks on time.
    pub fn take_rehearsed_restart(
        &mut self,
        skills: &Skills,
        world: &World,
        kind: Restart,
        wait: Cycles,
    ) -> Decision {
        let (taker, now) = (Taker::new(skills, world, kind), world.time.cycle);
        let lead = taker.tuning.signal_lead;
        let is_due = world.mode_age + lead >= wait && taker.is_placed() && taker.is_settled();
        let earlier = self
            .signalled
            .filter(|cycle| now.wrapping_sub(*cycle) <= world.mode_age);
        self.signalled = earlier.or(is_due.then_some(now));
        let Some(since) = self.signalled.map(|cycle| now - cycle) else {
            return self.take(skills, &taker, Cycles::MAX, false);
        };
        let decision = self.take(skills, &taker, world.mode_age - since + lead, true);
        if since >= lead {
            return decision;
        }
        decision
            .looking(taker.at_the_runners())
            .pointing_at(taker.aim)
    }

    fn take(&mut self, skills: &Skills, taker: &Taker, wait: Cycles, on_time: bool) -> Decision {
        let (world, kind) = (taker.world, taker.kind);
        let must_play = self.restart_taken.is_some() || taker.cycles_left <= taker.tuning.last_call;
        let may_stay = must_play || taker.is_placed();
        if !(world.ball_is_kickable() && may_stay) {
            return taker.go_to_ball(skills);
        }
        if !(must_play || taker.is_ready(wait, on_time)) {
            return taker.look_around();
        }
        // A likely pass or shot is played at once, even if a clearance rates higher.
        let keeps_ball = |play: &Play| taker.may_play(play) && !is_last_resort(play);
        let best = self.preview(skills, world, keeps_ball);
        let is_likely = !is_last_resort(&best) && best.success >= taker.tuning.good_enough;
        let allowed = |play: &Play| keeps_ball(play) || (!is_likely && taker.may_play(play));
        let will_do =
            || taker.has_waited_out(wait) && !is_last_resort(&self.preview(skills, world, allowed));
        if !(must_play || is_likely || will_do()) {
            return taker.look_around();
        }
        self.restart_taken = Some(kind);
        let decision = self.play_among(skills, world, allowed);
        if matches!(decision.command, BodyCommand::Kick { .. }) {
            decision
        } else {
            Decision::new(skills.freeze(world), "start the play")
        }
    }
}

fn is_last_resort(play: &Play) -> bool {
    matches!(play.kind, PlayKind::Clearance | PlayKind::Hold)
}

/// Whether the taker may touch the ball again: another player has it, or the referee has called anew.
fn last_restart_is_over(world: &World) -> bool {
    let mode_is_new = world.mode_age <= 1;
    match world.mode {
        Mode::PlayOn => {
            let touched = !mode_is_new && just_touched_by_another(world);
            !world.ball_is_kickable() && (touched || is_beside_another(world))
        }
        Mode::Restart(_, Team::Ours) => mode_is_new,
        _ => true,
    }
}

fn just_touched_by_another(world: &World) -> bool {
    world
        .last_touch
        .is_some_and(|touch| !touch.mine && touch.age <= 1)
}

fn is_beside_another(world: &World) -> bool {
    let mut quickest = [world.race.mate, world.race.opponent].into_iter().flatten();
    quickest.any(|entry| entry.cycles == 0)
}

/// The player who takes a restart, in one cycle.
struct Taker<'a> {
    world: &'a World,
    tuning: &'a Restarting,
    kind: Restart,
    ball: Point,
    /// What he faces: up the middle, where most plays go.
    aim: Point,
    /// Where he stands: behind the ball.
    stance: Point,
    /// Until the referee drops the ball.
    cycles_left: Cycles,
}

impl<'a> Taker<'a> {
    fn new(skills: &'a Skills, world: &'a World, kind: Restart) -> Self {
        let (tuning, ball) = (&skills.restart, world.ball.position.value);
        let aim = Point::new((ball.x + tuning.aim_ahead).min(tuning.aim_limit), 0.0);
        let time_limit = Cycles::try_from(world.params.server.drop_ball_time)
            .ok()
            .filter(|&limit| limit > 0)
            .unwrap_or(tuning.time_limit);
        Self {
            world,
            tuning,
            kind,
            ball,
            aim,
            stance: ball.towards(aim, -tuning.stance),
            cycles_left: time_limit.saturating_sub(world.mode_age),
        }
    }

    /// A keeper carries the ball with him, so he is placed wherever he stands.
    fn is_placed(&self) -> bool {
        self.kind == Restart::KeepersBall
            || self.world.me.position.distance(self.stance) < self.tuning.stance_tolerance
    }

    fn go_to_ball(&self, skills: &Skills) -> Decision {
        let tuning = self.tuning;
        let cycles_needed = self.world.me.position.distance(self.ball) * tuning.cycles_per_metre;
        let urgency = if cycles_needed > self.cycles_left as f32 {
            Urgency::Sprint
        } else {
            Urgency::Run
        };
        let run = Run::to(self.stance, tuning.run_tolerance, urgency)
            .avoiding(self.ball, tuning.stance - tuning.approach_slack);
        Decision::new(skills.run(self.world, run), "go to the restart").aimed_at(self.stance)
    }

    /// Faces the aim while his eyes go round, to find every teammate.
    fn look_around(&self) -> Decision {
        let degrees = self.world.mode_age as f32 * self.tuning.scan_step.degrees();
        let sweep = Heading::from_degrees(degrees).unit() * self.tuning.scan_distance;
        Decision::new(turn_to(self.world, self.aim), "wait to take the restart")
            .looking(Look::Towards(self.ball + sweep))
    }

    fn at_the_runners(&self) -> Look {
        let (tuning, ahead) = (self.tuning, self.ball.heading_to(self.aim));
        let heading = if self.world.mode_age.is_multiple_of(2) {
            ahead + tuning.watch_angle
        } else {
            ahead - tuning.watch_angle
        };
        Look::Towards(self.ball + heading.unit() * tuning.scan_distance)
    }

    fn is_settled(&self) -> bool {
        let (me, tuning) = (&self.world.me, self.tuning);
        let facing = (me.position.heading_to(self.aim) - me.body).abs() < tuning.facing_tolerance;
        facing && me.velocity.length() < tuning.settled_speed
    }

    /// Whether he stands ready and has waited for the team. To save work, he plans only now and then.
    fn is_ready(&self, wait: Cycles, on_time: bool) -> bool {
        let waited = self.world.mode_age;
        let time_to_plan = on_time || waited.is_multiple_of(self.tuning.plan_period);
        self.is_settled() && waited >= wait && time_to_plan
    }

    /// Whether he has waited so long that a less likely pass will do.
    fn has_waited_out(&self, wait: Cycles) -> bool {
        self.world.mode_age >= wait.saturating_mul(self.tuning.wait_factor)
    }

    /// Whether the rules allow `play` from this restart.
    fn may_play(&self, play: &Play) -> bool {
        !play.kind.is_carry()
            && match self.kind {
                Restart::GoalKick => self.clears_area(play),
                Restart::IndirectFreeKick => play.kind != PlayKind::Shot,
                _ => true,
            }
    }

    /// Whether `play` takes the ball out of our penalty area, past any teammate who stands in it.
    fn clears_area(&self, play: &Play) -> bool {
        let room = self.tuning.goal_kick_room;
        let area = pitch::OUR_PENALTY_AREA.grown(room);
        let mates = self.world.mates.iter().map(|mate| mate.position.value);
        let mut inside = mates.filter(|&mate| area.contains(mate));
        !area.contains(play.target)
            && !inside.any(|mate| is_in_the_way(mate, self.ball, play.target, room))
    }
}

fn is_in_the_way(player: Point, ball: Point, target: Point, room: Metres) -> bool {
    let is_ahead = (player - ball).dot(target - ball) > 0.0;
    is_ahead && player.distance(player.nearest_on_segment(ball, target)) < room
}
