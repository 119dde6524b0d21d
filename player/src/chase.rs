//! Going for the ball: who does, and when a tackle is better.

use elftal_common::geometry::{Metres, pitch};
use elftal_common::skills::{Decision, Look, Run, Urgency, Values};
use elftal_common::world::{Call, Mode, PassCall, Team, World};
use serde::Deserialize;

use crate::{Situation, orders};

#[derive(Deserialize)]
pub(crate) struct Tuning {
    mate_margin: f32,
    opponent_margin: f32,
    receiver_priority: f32,
    tackle_chance: f32,
    desperate_tackle_chance: f32,
    danger_range: Metres,
}

#[derive(Default)]
pub(crate) struct Chase {
    offside: bool,
}

impl Chase {
    /// Whether the player stood offside when a teammate last had the ball. Call it every cycle.
    pub fn was_offside(&mut self, world: &World) -> bool {
        let at_the_ball = |entry: Option<elftal_common::world::Entry>| {
            entry.is_some_and(|entry| entry.cycles == 0)
        };
        let called = world
            .pass_call
            .is_some_and(|call| call.receiver == world.me.shirt && call.age <= 1);
        if world.mode != Mode::PlayOn
            || at_the_ball(world.race.opponent)
            || called
            || world.ball_is_kickable()
        {
            self.offside = false;
        } else if at_the_ball(world.race.mate) {
            self.offside = world.me.position.x > world.attack_line + 0.5;
        }
        self.offside &= world.last_touch.is_none_or(|touch| touch.age < 30);
        self.offside
    }
}

/// Two kicks at once add up to nonsense, so the one who is nearer plays.
pub(crate) fn leaves_it_to_mate(world: &World) -> bool {
    let mate = world
        .race
        .mate
        .filter(|entry| entry.cycles == 0)
        .and_then(|entry| world.mates.get(entry.index));
    mate.is_some_and(|mate| {
        mate.position.age <= 1
            && mate.position.value.distance(world.ball.position.value)
                < world.ball_offset().length()
    })
}

/// The pass that is under way, if nobody has touched the ball since.
fn running_pass(world: &World) -> Option<PassCall> {
    world.pass_call.filter(|call| {
        call.age < 40
            && world
                .last_touch
                .is_none_or(|touch| touch.age + 2 >= call.age)
    })
}

pub(crate) fn go_for_ball(situation: &Situation) -> Option<Decision> {
    let Situation { world, skills, .. } = *situation;
    let (tuning, me) = (&situation.tuning.chase, world.race.me);
    let mate = world.race.mate.map_or(f32::MAX, |entry| entry.time);
    let theirs = world.race.opponent.map_or(f32::MAX, |entry| entry.time);
    let pass = running_pass(world).filter(|_| situation.tuning.parts.pass_calls);
    let for_me = pass.filter(|call| call.receiver == world.me.shirt);
    if let Some(call) =
        for_me.filter(|call| call.age <= 2 && (mate <= 0.0 || world.ball.velocity.age > call.age))
    {
        let run = Run::to(call.target, 0.6, Urgency::Sprint);
        return Some(
            Decision::new(skills.run(world, run), "run on the call")
                .aimed_at(call.target)
                .looking(Look::Ball),
        );
    }
    let first = match (pass, for_me) {
        (_, Some(_)) => {
            me.time <= mate + tuning.receiver_priority
                && me.time <= theirs + tuning.receiver_priority
        }
        (Some(_), None) if mate < theirs => me.time + tuning.receiver_priority < mate,
        _ => {
            me.time <= mate + tuning.mate_margin
                && me.time <= theirs + tuning.opponent_margin
                && !claimed_by_another(world)
        }
    };
    let carried = mate <= 0.0 || (theirs <= 0.0 && situation.tuning.parts.blocking);
    let going_out = !pitch::FIELD.grown(1.0).contains(me.point);
    let their_touch = world
        .last_touch
        .is_some_and(|touch| touch.team == Some(Team::Theirs));
    let goal_bound =
        me.point.x < -pitch::HALF_LENGTH && me.point.y.abs() < world.params.server.goal_width;
    let by_choice = first && !carried && !(going_out && their_touch && !goal_bound);
    if !orders::to_intercept(world).unwrap_or(by_choice) {
        return None;
    }
    let meeting = skills.best_interception(world);
    let look = if meeting.cycles <= 1 || world.ball.velocity.spread > 0.15 {
        Look::Ball
    } else {
        Look::Around
    };
    let decision = Decision::new(skills.meet(world, meeting, pitch::THEIR_GOAL), "intercept");
    Some(
        decision
            .aimed_at(meeting.point)
            .looking(look)
            .calling(Call::Claim(meeting.cycles)),
    )
}

fn claimed_by_another(world: &World) -> bool {
    let fresh = world.claim.filter(|claim| {
        claim.age <= 2 && world.last_touch.is_none_or(|touch| touch.age >= claim.age)
    });
    let close = world
        .race
        .mate
        .is_some_and(|mate| mate.cycles <= world.race.me.cycles + 1);
    close
        && fresh.is_some_and(|claim| {
            (claim.cycles.saturating_sub(claim.age), claim.by)
                < (world.race.me.cycles, world.me.shirt)
        })
}

/// Tackles when the ball would otherwise be theirs or in our goal, or when the tackle is a shot.
pub(crate) fn tackle(situation: &Situation, values: &Values) -> Option<Decision> {
    let (world, tuning) = (situation.world, &situation.tuning.chase);
    let server = &world.params.server;
    let ruling = orders::to_tackle(world);
    if !ruling.unwrap_or(situation.tuning.parts.tackling)
        || world.ball_offset().length() > server.tackle_dist + server.tackle_width
    {
        return None;
    }
    let (ours, ball) = (world.race.ours(), world.ball.position.value);
    let theirs_first = world
        .race
        .opponent
        .is_some_and(|theirs| theirs.cycles <= ours.cycles && theirs.cycles <= 2);
    let goal_bound =
        ours.point.x < -pitch::HALF_LENGTH && ours.point.y.abs() < server.goal_width / 2.0 + 1.0;
    let near = |goal| ball.distance(goal) < tuning.danger_range;
    let pressing = near(pitch::OUR_GOAL) || ruling.is_some();
    let needed = if pressing || near(pitch::THEIR_GOAL) {
        tuning.desperate_tackle_chance
    } else {
        tuning.tackle_chance
    };
    // With time to reach the ball, a kick is the better shot.
    let contested = world.race.lead() < 1.0;
    if ours.cycles == 0 || !(theirs_first || goal_bound || (contested && near(pitch::THEIR_GOAL))) {
        return None;
    }
    let tackle = situation
        .skills
        .tackle(world, needed, |team, place| values.of(team, place))?;
    let worth_it = goal_bound
        || (theirs_first && (tackle.chance >= tuning.tackle_chance || pressing))
        || (tackle.scores && contested);
    worth_it.then(|| {
        Decision::new(tackle.command, "tackle")
            .aimed_at(tackle.outcome)
            .looking(Look::Ball)
    })
}
