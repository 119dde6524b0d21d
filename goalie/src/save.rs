//! Stopping the ball: catching, rushing out, and tackling as a last resort.

use elftal_common::geometry::{Angle, Bearing, Cycles, Heading, Metres, Point, pitch};
use elftal_common::physics::catch_probability;
use elftal_common::protocol::BodyCommand;
use elftal_common::skills::{Decision, Interception, Look, Skills, Values};
use elftal_common::world::World;
use serde::Deserialize;

#[derive(Deserialize)]
pub(crate) struct Tuning {
    area_margin: Metres,
    sure_catch: f32,
    lead_in_area: f32,
    lead_outside: f32,
    sweeping_range: Metres,
    tackle_chance: f32,
}

#[derive(Default)]
pub(crate) struct Hands {
    /// Cycles until the server allows another catch.
    ban: Cycles,
}

/// Where a shot crosses our goal line, if the ball is going in or near.
fn goal_bound(world: &World) -> Option<Point> {
    let (ball, server) = (world.ball.motion(), &world.params.server);
    let y = ball.position.y
        + ball.velocity.y * (-pitch::HALF_LENGTH - ball.position.x) / ball.velocity.x;
    let arrives =
        ball.velocity.x < 0.0 && ball.resting_point(server.ball_decay).x < 0.5 - pitch::HALF_LENGTH;
    (arrives && y.abs() < server.goal_width / 2.0 + 1.0)
        .then_some(Point::new(-pitch::HALF_LENGTH, y))
}

fn may_catch(world: &World, place: Point, tuning: &Tuning) -> bool {
    let mut area = pitch::OUR_PENALTY_AREA.grown(-tuning.area_margin);
    area.min.x = -pitch::HALF_LENGTH - world.params.server.ball_size;
    !world.back_pass && area.contains(place)
}

impl Hands {
    pub fn next_cycle(&mut self) {
        self.ban = self.ban.saturating_sub(1);
    }

    /// Catches when that is sure, or when this is the best chance that he will get.
    pub fn catch(&mut self, world: &World, tuning: &Tuning) -> Option<Decision> {
        let (server, offset) = (&world.params.server, world.ball_offset());
        if self.ban > 0
            || world.ball.position.age > 0
            || offset.length() > 2.5
            || !may_catch(world, world.ball.position.value, tuning)
        {
            return None;
        }
        let straight = Heading::of(offset) - world.me.body;
        // A ball in the corner of the catching box is further from its end than one in the middle.
        let corner = Angle::from_radians(
            (0.8 * server.catchable_area_w / 2.0 / offset.length())
                .min(1.0)
                .asin(),
        );
        let tries = [straight + corner, straight - corner, straight]
            .into_iter()
            .filter_map(|turn| {
                let direction = Bearing::from_degrees(
                    turn.degrees()
                        .min(server.max_catch_angle)
                        .max(server.min_catch_angle),
                );
                Some((
                    catch_probability(
                        offset * 1.04,
                        direction.on_pitch(world.me.body),
                        world.my_kind(),
                        server,
                    )?,
                    direction,
                ))
            });
        let (chance, direction) = tries.max_by(|a, b| a.0.total_cmp(&b.0))?;
        let next = offset + world.ball.velocity.value - world.me.velocity;
        let contested = world.race.opponent.is_some_and(|theirs| theirs.cycles <= 1);
        let last_chance = (next.length() > offset.length() + 0.4 && goal_bound(world).is_some())
            || (contested && chance > 0.5);
        (chance >= tuning.sure_catch * server.catch_probability
            || (last_chance && !world.ball_is_kickable()))
        .then(|| {
            self.ban = server.catch_ban_cycle.max(0) as Cycles;
            Decision::new(BodyCommand::Catch(direction), "catch").looking(Look::Ball)
        })
    }
}

/// Dives for a shot, or comes out for a ball that is clearly his.
pub(crate) fn go_for_ball(skills: &Skills, world: &World, tuning: &Tuning) -> Option<Decision> {
    let (ball, decay) = (world.ball.motion(), world.params.server.ball_decay);
    let runner = world.my_runner();
    let theirs = world.race.opponent.map_or(f32::MAX, |entry| entry.time);
    let spare = |meeting: &Interception| {
        let hands = if may_catch(world, meeting.point, tuning) {
            runner.pace.catchable - runner.radius - 0.1
        } else {
            0.0
        };
        runner.spare(meeting.point, meeting.cycles) + hands
    };
    let meetings = || {
        let path = (1..=40).map(|cycles| Interception {
            point: ball.after(cycles, decay).position,
            cycles,
        });
        path.take_while(|meeting| pitch::FIELD.grown(0.1).contains(meeting.point))
    };
    let go = |meeting: Interception, reason| {
        let command = skills.meet(world, meeting, ball.position);
        Some(
            Decision::new(command, reason)
                .aimed_at(meeting.point)
                .looking(Look::Ball),
        )
    };
    if goal_bound(world).is_some() && theirs > 0.0 {
        let assured = meetings().find(|meeting| spare(meeting) >= 0.5);
        let best = assured.or_else(|| meetings().max_by(|a, b| spare(a).total_cmp(&spare(b))))?;
        if best.cycles as f32 <= theirs + 1.0 {
            return go(best, "save");
        }
    }
    let meeting = meetings().find(|meeting| spare(meeting) >= 0.1)?;
    let (cycles, mate) = (
        meeting.cycles as f32,
        world.race.mate.map_or(f32::MAX, |entry| entry.time),
    );
    let is_his = if may_catch(world, meeting.point, tuning) {
        cycles + tuning.lead_in_area <= theirs + 1.0 && cycles <= mate + 2.0
    } else {
        cycles + tuning.lead_outside <= theirs
            && cycles + 1.0 < mate
            && meeting.point.distance(pitch::OUR_GOAL) < tuning.sweeping_range
    };
    if is_his {
        go(meeting, "come out")
    } else {
        None
    }
}

/// Tackles a ball that he cannot catch in time and that would otherwise go in, or to an attacker.
pub(crate) fn tackle(
    skills: &Skills,
    world: &World,
    values: &Values,
    tuning: &Tuning,
) -> Option<Decision> {
    let me = world.race.me;
    let beaten = goal_bound(world).is_some() && !pitch::FIELD.contains(me.point);
    let at_their_feet = world
        .race
        .opponent
        .is_some_and(|theirs| theirs.cycles < me.cycles && theirs.cycles <= 1);
    let needed = if beaten { 0.1 } else { tuning.tackle_chance };
    let tackle = (beaten || at_their_feet)
        .then(|| skills.tackle(world, needed, |team, place| values.of(team, place)))??;
    Some(
        Decision::new(tackle.command, "tackle")
            .aimed_at(tackle.outcome)
            .looking(Look::Ball),
    )
}
