//! Taking a restart, and keeping off the ball afterwards.

use crate::geometry::{Angle, Cycles, Heading, Metres, Point, pitch};
use crate::protocol::BodyCommand;
use crate::world::{Mode, Restart, Team, World};

use super::{Decision, Look, Planner, Play, PlayKind, Run, Skills, Urgency, turn_to};

/// How far behind the ball the taker stands.
const STANCE: Metres = 0.62;
/// The cycles before a drop ball at which any kick is better than none. A goal kick must also leave the area in them.
const LAST_CALL: Cycles = 20;
/// A goal kick that passes this close to a teammate may hit him and die in the area.
const BODY_ROOM: Metres = 1.5;
/// A pass this likely is played as soon as the wait is over; a worse one is waited out.
const GOOD_ENOUGH: f32 = 0.85;

impl Planner {
    /// Whether this player took a restart and must leave the ball to others. Call it every cycle.
    pub fn must_leave_ball(&mut self, world: &World) -> bool {
        let touched_by_another = world
            .last_touch
            .is_some_and(|touch| !touch.mine && touch.age <= 1)
            && world.mode_age > 1;
        let beside_another = [world.race.mate, world.race.opponent]
            .into_iter()
            .flatten()
            .any(|entry| entry.cycles == 0);
        let over = match world.mode {
            Mode::PlayOn => !world.ball_is_kickable() && (touched_by_another || beside_another),
            Mode::Restart(_, Team::Ours) => world.mode_age <= 1,
            _ => true,
        };
        if over {
            self.taken = None;
        }
        self.taken.is_some() && !world.ball_is_kickable()
    }

    /// Walks up to the ball, waits `wait` cycles for the team, and plays it before the referee drops it.
    pub fn take_restart(
        &mut self,
        skills: &Skills,
        world: &World,
        kind: Restart,
        wait: Cycles,
    ) -> Decision {
        let (ball, me) = (world.ball.position.value, &world.me);
        let limit = u32::try_from(world.params.server.drop_ball_time)
            .ok()
            .filter(|&limit| limit > 0);
        let left = limit.unwrap_or(100).saturating_sub(world.mode_age);
        let aim = Point::new((ball.x + 20.0).min(42.0), 0.0);
        let stance = ball.towards(aim, -STANCE);
        let settled = world.ball_is_kickable() && me.velocity.length() < 0.1;
        let placed = kind == Restart::KeepersBall
            || self.taken.is_some()
            || me.position.distance(stance) < 0.35;
        if !(world.ball_is_kickable() && (left <= LAST_CALL || placed)) {
            let urgency = if me.position.distance(ball) * 2.5 > left as f32 {
                Urgency::Sprint
            } else {
                Urgency::Run
            };
            let run = Run::to(stance, 0.15, urgency).avoiding(ball, STANCE - 0.05);
            return Decision::new(skills.run(world, run), "go to the restart").aimed_at(stance);
        }
        let allowed = |play: &Play| {
            (kind != Restart::GoalKick || clears_area(world, play))
                && !matches!(play.kind, PlayKind::Dribble | PlayKind::RunOn)
                && (kind != Restart::IndirectFreeKick || play.kind != PlayKind::Shot)
        };
        let started = self.taken.is_some() || left <= LAST_CALL;
        let facing = (me.position.heading_to(aim) - me.body).abs() < Angle::from_degrees(10.0);
        let ready = settled && facing && world.mode_age >= wait && world.mode_age.is_multiple_of(3);
        let good = || {
            let play = self.preview(skills, world, allowed);
            play.kind != PlayKind::Clearance
                && play.kind != PlayKind::Hold
                && (play.success >= GOOD_ENOUGH || world.mode_age >= 2 * wait)
        };
        if !(started || (ready && good())) {
            let sweep = Heading::from_degrees(world.mode_age as f32 * 60.0).unit() * 15.0;
            return Decision::new(turn_to(world, aim), "wait to take the restart")
                .looking(Look::Towards(ball + sweep));
        }
        self.taken = Some(kind);
        let decision = self.play_among(skills, world, allowed);
        if matches!(decision.command, BodyCommand::Kick { .. }) {
            decision
        } else {
            Decision::new(skills.freeze(world), "start the play")
        }
    }
}

/// Whether `play` takes the ball out of our penalty area, past any teammate who stands in it.
fn clears_area(world: &World, play: &Play) -> bool {
    let (area, ball) = (
        pitch::OUR_PENALTY_AREA.grown(BODY_ROOM),
        world.ball.position.value,
    );
    let in_the_way = |mate: Point| {
        area.contains(mate)
            && mate.distance(mate.nearest_on_segment(ball, play.target)) < BODY_ROOM
            && (mate - ball).dot(play.target - ball) > 0.0
    };
    !area.contains(play.target)
        && !world
            .mates
            .iter()
            .any(|mate| in_the_way(mate.position.value))
}
