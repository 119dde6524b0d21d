//! Getting to the ball: diving for a shot, coming out, and tackling as a last resort.

use elftal_common::geometry::{Cycles, Metres, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Interception, Look};
use elftal_common::world::Team;
use serde::Deserialize;

use super::dive::Dive;
use crate::situation::{Behaviour, Situation};

const SECTION: &str = "keeper.save";

/// Where he can meet the rolling ball.
#[derive(Clone, Deserialize)]
struct Meetings {
    horizon: Cycles,
    line_slack: Metres,
    hands_margin: Metres,
}

impl Meetings {
    /// Each place of the ball until it leaves the pitch, with the metres that he has to spare there.
    fn along_path<'a>(
        &'a self,
        situation: &'a Situation,
    ) -> impl Iterator<Item = (Interception, Metres)> + 'a {
        let world = situation.world;
        let (ball, decay) = (world.ball.motion(), world.params.server.ball_decay);
        let (runner, field) = (world.my_runner(), pitch::FIELD.grown(self.line_slack));
        let path = (1..=self.horizon).map(move |cycles| Interception {
            point: ball.after(cycles, decay).position,
            cycles,
        });
        path.take_while(move |meeting| field.contains(meeting.point))
            .map(move |meeting| {
                let mut spare = runner.spare(meeting.point, meeting.cycles);
                if situation.may_catch_at(meeting.point) {
                    spare += runner.pace.catchable - runner.radius - self.hands_margin;
                }
                (meeting, spare)
            })
    }

    fn first_with(&self, situation: &Situation, margin: Metres) -> Option<Interception> {
        let found = self
            .along_path(situation)
            .find(|&(_, spare)| spare >= margin);
        found.map(|(meeting, _)| meeting)
    }

    fn least_hopeless(&self, situation: &Situation) -> Option<Interception> {
        let best = self
            .along_path(situation)
            .max_by(|a, b| a.1.total_cmp(&b.1));
        best.map(|(meeting, _)| meeting)
    }
}

fn go_to(situation: &Situation, meeting: Interception, reason: &'static str) -> Decision {
    let world = situation.world;
    let command = situation
        .skills
        .meet(world, meeting, world.ball.position.value);
    Decision::new(command, reason)
        .aimed_at(meeting.point)
        .looking(Look::Ball)
}

/// Dives for a shot, unless an attacker will deflect it first.
#[derive(Clone, Deserialize)]
pub(super) struct Save {
    #[serde(flatten)]
    meetings: Meetings,
    sure_save: Metres,
    dive: Dive,
    tie_margin: f32,
}

impl Save {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }
}

impl Behaviour for Save {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let theirs = situation.world.race.time_of(Team::Theirs);
        let is_shot = theirs > 0.0 && situation.skills.is_goal_bound(situation.world);
        if !(situation.may_chase() && is_shot) {
            return None;
        }
        let sure = self.meetings.first_with(situation, self.sure_save);
        let meeting = sure.or_else(|| self.meetings.least_hopeless(situation))?;
        let in_time = meeting.cycles as f32 <= theirs + self.tie_margin;
        if !in_time {
            return None;
        }
        let path = self.meetings.along_path(situation).map(|(it, _)| it.point);
        let is_close = sure.is_none() && meeting.cycles as usize <= self.dive.cycles;
        Some(
            match is_close.then(|| self.dive.at(situation, path)).flatten() {
                Some(dive) => Decision::new(dive.command, "save")
                    .aimed_at(dive.point)
                    .looking(Look::Ball),
                None => go_to(situation, meeting, "save"),
            },
        )
    }
}

/// Comes for a ball that is clearly his.
#[derive(Clone, Deserialize)]
pub(super) struct ComeOut {
    #[serde(flatten)]
    meetings: Meetings,
    sure_meeting: Metres,
    tie_margin: f32,
    lead_in_area: f32,
    lead_outside: f32,
    mate_lag_in_area: f32,
    mate_lead_outside: f32,
    sweeping_range: Metres,
}

impl ComeOut {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }

    fn is_his(&self, situation: &Situation, meeting: Interception) -> bool {
        let (race, cycles) = (&situation.world.race, meeting.cycles as f32);
        let (theirs, mate) = (race.time_of(Team::Theirs), race.time_of(Team::Ours));
        if situation.may_catch_at(meeting.point) {
            let before_them = cycles + self.lead_in_area <= theirs + self.tie_margin;
            return before_them && cycles <= mate + self.mate_lag_in_area;
        }
        let first = cycles + self.lead_outside <= theirs && cycles + self.mate_lead_outside < mate;
        first && meeting.point.distance(pitch::OUR_GOAL) < self.sweeping_range
    }
}

impl Behaviour for ComeOut {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        if !situation.may_chase() {
            return None;
        }
        let meeting = self.meetings.first_with(situation, self.sure_meeting)?;
        self.is_his(situation, meeting)
            .then(|| go_to(situation, meeting, "come out"))
    }
}

/// Tackles a ball that he cannot catch in time and that would otherwise go in, or to an attacker.
#[derive(Clone, Deserialize)]
pub(super) struct Tackle {
    tackle_chance: f32,
    desperate_tackle_chance: f32,
}

impl Tackle {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section(SECTION)
    }

    /// The chance that a tackle must have; `None` if none is called for.
    fn needed_chance(&self, situation: &Situation) -> Option<f32> {
        let (world, me) = (situation.world, situation.world.race.me);
        if situation.skills.is_goal_bound(world) && !pitch::FIELD.contains(me.point) {
            return Some(self.desperate_tackle_chance);
        }
        let theirs = world.race.opponent?.cycles;
        (theirs <= 1 && theirs < me.cycles).then_some(self.tackle_chance)
    }
}

impl Behaviour for Tackle {
    fn decide(&mut self, situation: &mut Situation) -> Option<Decision> {
        let (world, values) = (situation.world, situation.planner.values());
        let needed = self
            .needed_chance(situation)
            .filter(|_| situation.may_chase())?;
        let tackle = situation
            .skills
            .tackle(world, needed, |team, place| values.of(team, place))?;
        let decision = Decision::new(tackle.command, "tackle");
        Some(decision.aimed_at(tackle.outcome).looking(Look::Ball))
    }
}
