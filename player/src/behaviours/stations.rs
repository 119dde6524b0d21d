//! The run to a place off the ball: how hard, how exactly, and facing where.

use elftal_common::geometry::{Angle, Heading, Metres, Point, pitch};
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{Decision, Run, Urgency};
use elftal_common::world::{Mode, Restart, Team};
use serde::Deserialize;

use super::tolerance::Tolerance;
use crate::formation::Line;
use crate::situation::Situation;

/// Upfield, turned by so many degrees towards the ball's side.
fn half_turned(situation: &Situation, degrees: f32) -> Heading {
    let to_ball = situation.focus().y - situation.world.me.position.y;
    Heading::FORWARD + Angle::from_degrees(degrees.copysign(to_ball))
}

#[derive(Clone, Deserialize)]
pub(super) struct AttackingRun {
    onside_margin: Metres,
    line_margin: Metres,
    area_margin: Metres,
    restart_clearance: Metres,
    box_x: Metres,
    box_run: Metres,
    forward_turn_degrees: f32,
    forward_tolerance: Metres,
    tolerance: Tolerance,
    range: Metres,
}

impl AttackingRun {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        settings.section("tactics.support")
    }

    /// His place in the formation, as near to it as he may get the ball.
    pub(super) fn home(&self, situation: &Situation) -> Point {
        self.eligible(situation, situation.home())
    }

    /// Whether his place is near enough to the ball for a pass.
    pub(crate) fn is_involved(&self, situation: &Situation) -> bool {
        self.home(situation).distance(situation.focus()) < self.range
    }

    /// The nearest place where he may get the ball: on the pitch, onside, and outside the area at our goal kick.
    pub(crate) fn eligible(&self, situation: &Situation, place: Point) -> Point {
        let area = pitch::OUR_PENALTY_AREA.grown(self.area_margin);
        let goal_kick = situation.world.mode == Mode::Restart(Restart::GoalKick, Team::Ours);
        let x = if goal_kick && area.contains(place) {
            area.max.x
        } else {
            place.x.min(self.onside_limit(situation))
        };
        let field = pitch::FIELD.grown(-self.line_margin);
        field.clamp(Point::new(x, place.y))
    }

    pub(super) fn onside_limit(&self, situation: &Situation) -> Metres {
        let world = situation.world;
        let line = match world.mode {
            Mode::Restart(Restart::KickIn | Restart::Corner | Restart::GoalKick, _) => {
                pitch::HALF_LENGTH
            }
            Mode::Restart(Restart::KickOff, _) => 0.0,
            _ => world.attack_line.max(situation.focus().x),
        };
        line - self.onside_margin
    }

    /// With no `urgency`, his role and the ball decide it.
    pub(super) fn to(
        &self,
        situation: &Situation,
        place: Point,
        urgency: Option<Urgency>,
        reason: &'static str,
    ) -> Decision {
        let (target, ball) = (self.eligible(situation, place), situation.focus());
        let is_forward = situation.role().line == Line::Front;
        let mut tolerance = self.tolerance;
        if is_forward {
            tolerance.most = self.forward_tolerance;
        }
        let tolerance = tolerance.at(situation.world.me.position.distance(ball));
        let urgency = urgency.unwrap_or_else(|| self.urgency(situation, target));
        let mut run = Run::to(target, tolerance, urgency);
        if is_forward && ball.x <= self.box_x {
            // So that he can see the ball and still start the run at once.
            run = run.then_facing(half_turned(situation, self.forward_turn_degrees));
        }
        if !situation.is_open_play() {
            run = run.avoiding(ball, self.restart_clearance);
        }
        situation.run(run, reason).aimed_at(target)
    }

    fn urgency(&self, situation: &Situation, target: Point) -> Urgency {
        let me = situation.world.me.position;
        let ball_at_box = situation.focus().x > self.box_x;
        let offside = me.x > self.onside_limit(situation) + self.onside_margin / 2.0;
        match situation.role().line {
            _ if !situation.is_open_play() => Urgency::Jog,
            Line::Front if ball_at_box => Urgency::Sprint,
            Line::Middle if ball_at_box && target.x > me.x + self.box_run => Urgency::Sprint,
            Line::Front => Urgency::Run,
            Line::Middle if self.is_involved(situation) => Urgency::Run,
            _ if offside => Urgency::Run,
            _ => Urgency::Jog,
        }
    }
}

#[derive(Clone, Deserialize)]
pub(super) struct DefendingRun {
    /// From the dial `pressing`.
    #[serde(skip)]
    sprint_range: Metres,
    box_x: Metres,
    threat_range: Metres,
    beaten_gap: Metres,
    beaten_range: Metres,
    track_back_x: Metres,
    back_turn_degrees: f32,
    restart_clearance: Metres,
    tolerance: Tolerance,
}

impl DefendingRun {
    pub(super) fn new(settings: &Settings) -> Result<Self, settings::Error> {
        let number = |key| settings.section::<f32>(key);
        Ok(Self {
            sprint_range: number("dials.pressing")? * number("dial_scales.pressing_sprint_range")?,
            ..settings.section("tactics.defence")?
        })
    }

    pub(crate) fn box_is_threatened(&self, situation: &Situation) -> bool {
        situation.focus().x < self.box_x + self.threat_range
    }

    pub(super) fn to(&self, situation: &Situation, target: Point, has_job: bool) -> Run {
        let ball = situation.focus();
        let tolerance = self
            .tolerance
            .at(situation.world.me.position.distance(ball));
        let urgency = self.urgency(situation, target, has_job);
        let mut run = Run::to(pitch::FIELD.clamp(target), tolerance, urgency);
        if situation.role().line == Line::Back && !self.box_is_threatened(situation) {
            // Side-on, so that one swerve starts the race back.
            run = run.then_facing(half_turned(situation, self.back_turn_degrees));
        }
        if !situation.is_open_play() {
            run = run.avoiding(ball, pitch::CIRCLE_RADIUS + self.restart_clearance);
        }
        run
    }

    fn urgency(&self, situation: &Situation, target: Point, has_job: bool) -> Urgency {
        let (me, line) = (situation.world.me.position, situation.role().line);
        if !situation.is_open_play() {
            let needed = has_job || line == Line::Back;
            return if needed { Urgency::Run } else { Urgency::Jog };
        }
        let (threatened, ball) = (self.box_is_threatened(situation), situation.focus());
        let beaten = target.x < me.x - self.beaten_gap && ball.x < me.x + self.beaten_range;
        let needed = has_job || beaten;
        // A long attack empties a back who sprints for every step, so stepping up outside the box can wait.
        let can_wait = target.x > me.x + self.beaten_gap && ball.x >= self.box_x;
        match line {
            _ if has_job && target.distance(ball) < self.sprint_range => Urgency::Sprint,
            Line::Back if beaten || (threatened && has_job && !can_wait) => Urgency::Sprint,
            Line::Middle if needed && threatened => Urgency::Sprint,
            Line::Front if beaten && ball.x < self.track_back_x.min(me.x) => Urgency::Sprint,
            Line::Back if threatened => Urgency::Run,
            Line::Back | Line::Middle if needed => Urgency::Run,
            _ => Urgency::Jog,
        }
    }
}
