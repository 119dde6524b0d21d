//! Going for the ball: the called receiver, or else whoever is first.

use elftal_common::geometry::{Cycles, Metres, Speed, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Look, Run, Urgency};
use elftal_common::world::{Call, PassCall, Team, World};
use serde::Deserialize;

use super::stuck_chaser::StuckChaser;
use crate::situation::{Behaviour, Situation};
use crate::team::orders;

#[derive(Clone, Deserialize)]
struct Tuning {
    mate_margin: f32,
    opponent_margin: f32,
    receiver_priority: f32,
    call_memory: Cycles,
    call_lead: Cycles,
    call_tolerance: Metres,
    claim_memory: Cycles,
    claim_margin: Cycles,
    out_margin: Metres,
    unsure_speed: Speed,
}

impl Tuning {
    fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.chase")
    }

    /// The pass that is under way, if nobody has touched the ball since.
    fn running_pass(&self, situation: &Situation) -> Option<PassCall> {
        let call = situation.world.pass_call?;
        let last_touch = situation.world.last_touch;
        let untouched = last_touch.is_none_or(|touch| touch.age + self.call_lead >= call.age);
        let running = untouched && call.age < self.call_memory;
        (running && situation.plan.parts.pass_calls).then_some(call)
    }
}

/// Starts for the called target before he has seen the ball leave.
#[derive(Clone)]
pub(super) struct RunOnCall(Tuning);

impl RunOnCall {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Tuning::new(settings).map(Self)
    }
}

impl Behaviour for RunOnCall {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, tuning) = (situation.world, &self.0);
        let call = tuning.running_pass(situation)?;
        let just_called = call.receiver == world.me.shirt && call.age <= tuning.call_lead;
        let kick_unseen =
            world.race.time_of(Team::Ours) <= 0.0 || world.ball.velocity.age > call.age;
        if !(situation.may_chase() && just_called && kick_unseen) {
            return None;
        }
        let run = Run::to(call.target, tuning.call_tolerance, Urgency::Sprint);
        let decision = situation.run(run, "run on the call");
        Some(decision.aimed_at(call.target).looking(Look::Ball))
    }
}

#[derive(Clone)]
pub(super) struct Intercept {
    tuning: Tuning,
    stuck: StuckChaser,
}

impl Intercept {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        Ok(Self {
            tuning: Tuning::new(settings)?,
            stuck: settings.section("tactics.chase")?,
        })
    }

    fn wants_the_ball(&self, situation: &Situation) -> bool {
        let race = &situation.world.race;
        let left_to_blocker = race.time_of(Team::Theirs) <= 0.0 && situation.plan.parts.blocking;
        let carried = race.time_of(Team::Ours) <= 0.0 || left_to_blocker;
        !carried && self.is_first(situation) && !self.rolls_out_for_us(situation)
    }

    fn is_first(&self, situation: &Situation) -> bool {
        let (world, tuning) = (situation.world, &self.tuning);
        let mine = world.race.me.time;
        let (mate, theirs) = (
            world.race.time_of(Team::Ours),
            world.race.time_of(Team::Theirs),
        );
        match tuning.running_pass(situation) {
            Some(call) if call.receiver == world.me.shirt => {
                mine <= mate.min(theirs) + tuning.receiver_priority
            }
            Some(_) if mate < theirs => mine + tuning.receiver_priority < mate,
            _ => {
                let in_time =
                    mine <= mate + tuning.mate_margin && mine <= theirs + tuning.opponent_margin;
                in_time && !self.is_claimed(world)
            }
        }
    }

    /// Whether a teammate who is about as near has said that he gets there sooner. The lower shirt wins a tie.
    fn is_claimed(&self, world: &World) -> bool {
        let (tuning, mine) = (&self.tuning, world.race.me.cycles);
        let (Some(claim), Some(mate)) = (world.claim, world.race.mate) else {
            return false;
        };
        let untouched = world.last_touch.is_none_or(|touch| touch.age >= claim.age);
        let stands = untouched && claim.age <= tuning.claim_memory;
        let credible = mate.cycles <= mine + tuning.claim_margin;
        let his = claim.cycles.saturating_sub(claim.age);
        stands && credible && (his, claim.by) < (mine, world.me.shirt)
    }

    /// A ball that they have played out is ours without a run.
    fn rolls_out_for_us(&self, situation: &Situation) -> bool {
        let (world, point) = (situation.world, situation.world.race.me.point);
        let going_out = !pitch::FIELD.grown(self.tuning.out_margin).contains(point);
        let their_touch = world.last_touch.and_then(|touch| touch.team) == Some(Team::Theirs);
        going_out && their_touch && !situation.skills.is_goal_bound(world)
    }
}

impl Behaviour for Intercept {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, skills) = (situation.world, situation.skills);
        let stands_in = situation.is_open_play() && self.stuck.leaves_it_to_me(world);
        let wants_it = || stands_in || self.wants_the_ball(situation);
        let goes = || orders::to_intercept(world).unwrap_or_else(wants_it);
        if !(situation.may_chase() && goes()) {
            return None;
        }
        let meeting = skills.best_interception(world);
        let unsure = world.ball.velocity.spread > self.tuning.unsure_speed;
        let look = if meeting.cycles <= 1 || unsure {
            Look::Ball
        } else {
            Look::Around
        };
        let command = skills.meet(world, meeting, pitch::THEIR_GOAL);
        Some(
            Decision::new(command, "intercept")
                .aimed_at(meeting.point)
                .looking(look)
                .calling(Call::Claim(meeting.cycles)),
        )
    }
}
