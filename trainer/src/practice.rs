//! Tactics that use a single skill.

use elftal_common::agent::Tactics;
use elftal_common::geometry::{Cycles, Metres, Point, pitch};
use elftal_common::policy::Policies;
use elftal_common::protocol::BodyCommand;
use elftal_common::settings::{self, Settings};
use elftal_common::skills::{
    Decision, Interception, Look, Planner, Play, PlayKind, Run, Scene, Skills, Urgency, search_ball,
};
use elftal_common::world::World;

use crate::scenario::{Exercise, Skill};

/// Runs aim well inside any useful tolerance.
const ARRIVAL: Metres = 0.2;
/// The berth that `run-round` gives the ball.
const BERTH: Metres = 2.0;
const TACKLE_CHANCE: f32 = 0.8;

#[derive(Clone)]
pub(crate) struct Practice {
    exercise: Exercise,
    skills: Skills,
    planner: Planner,
    /// They come before the skill.
    policies: Option<Policies>,
    has_target: bool,
    forecast_at: Cycles,
    /// The target, and the server's cycle at the episode's first state.
    task: Option<(Point, Cycles)>,
    /// A forecast that has not been said yet.
    pub forecast: Option<Cycles>,
}

impl Practice {
    pub(crate) fn new(
        exercise: Exercise,
        has_target: bool,
        settings: &Settings,
    ) -> Result<Self, settings::Error> {
        Ok(Self {
            exercise,
            skills: Skills::new(settings)?,
            planner: Planner::new(settings)?,
            policies: Policies::new(settings, false)?,
            has_target,
            forecast_at: settings.section("trainer.forecast_at")?,
            task: None,
            forecast: None,
        })
    }

    pub(crate) fn start(&mut self, target: Point, cued_at: Cycles) {
        self.task = Some((target, cued_at.saturating_add(1)));
    }

    pub(crate) fn stop(&mut self) {
        self.task = None;
    }

    fn run(&self, world: &World, run: Run, target: Point) -> Decision {
        Decision::new(self.skills.run(world, run), "run").aimed_at(target)
    }

    fn meet(&self, world: &World, meeting: Interception) -> Decision {
        let command = self.skills.meet(world, meeting, world.ball.position.value);
        let decision = Decision::new(command, "intercept").aimed_at(meeting.point);
        decision.looking(Look::Ball)
    }

    /// Goes for the ball, unless it is on its way to a teammate.
    fn fetch(&self, world: &World) -> Decision {
        match world.race.mate {
            Some(mate) if mate.time < world.race.me.time => watch("leave it to a teammate"),
            _ => self.meet(world, self.skills.earliest_interception(world)),
        }
    }

    fn intercept(&mut self, world: &World, age: Cycles) -> Decision {
        let meeting = match self.exercise.skill {
            Skill::BestIntercept => self.skills.best_interception(world),
            _ => self.skills.earliest_interception(world),
        };
        if age == self.forecast_at {
            self.forecast = Some(age + meeting.cycles);
        }
        self.meet(world, meeting)
    }

    fn tackle(&self, world: &World) -> Decision {
        match self.skills.tackle(world, TACKLE_CHANCE, |_, place| {
            place.x / pitch::HALF_LENGTH
        }) {
            Some(tackle) => Decision::new(tackle.command, "tackle").aimed_at(tackle.outcome),
            None => {
                let command = self.skills.charge(world, world.race.first().point);
                Decision::new(command, "close in").looking(Look::Ball)
            }
        }
    }

    fn kick(&self, world: &World, target: Point) -> Decision {
        let speed = (self.exercise.speed).unwrap_or(world.params.server.ball_speed_max);
        let command = self.skills.plan_kick(world, target, speed).command;
        Decision::new(command, "kick")
            .aimed_at(target)
            .looking(Look::Ball)
    }

    fn dribble(&mut self, world: &World, target: Point) -> Decision {
        let ball = world.ball.position.value;
        self.planner.play_among(&self.skills, world, |play: &Play| {
            matches!(play.kind, PlayKind::Dribble | PlayKind::RunOn)
                && play.target.distance(target) < ball.distance(target)
        })
    }

    /// With no teammate to find, the planner would rather hold the ball than clear it.
    fn clear(&self, world: &World) -> Decision {
        let mut plays = Vec::new();
        Scene::now(&self.skills, world).clearances(&mut plays);
        let worth = |play: &Play| play.success * (play.target.x + pitch::HALF_LENGTH);
        match plays.iter().max_by(|a, b| worth(a).total_cmp(&worth(b))) {
            Some(play) => self.skills.perform(world, play, play.target),
            None => watch("no clearance is on"),
        }
    }

    fn play(&mut self, world: &World, kind: PlayKind) -> Decision {
        self.planner
            .play_among(&self.skills, world, |play| play.kind == kind)
    }
}

fn watch(reason: &'static str) -> Decision {
    Decision::new(BodyCommand::WAIT, reason).looking(Look::Ball)
}

impl Tactics for Practice {
    fn copy(&self) -> Option<Self> {
        Some(self.clone())
    }

    fn decide(&mut self, world: &World) -> Decision {
        let task = self.task.filter(|&(_, start)| start <= world.time.cycle);
        let Some((target, start)) = task.filter(|_| world.me.frozen == 0) else {
            // Turning lets him find a ball behind him, although the trainer turns him back.
            return match world.ball.lost {
                true => search_ball(world),
                false => Decision::new(BodyCommand::WAIT, "wait"),
            };
        };
        let (policies, drawn) = (self.policies.as_mut(), self.has_target.then_some(target));
        if let Some(decision) = policies.and_then(|it| it.decide(world, drawn)) {
            return decision;
        }
        let (ball, run) = (
            world.ball.position.value,
            Run::to(target, ARRIVAL, Urgency::Sprint),
        );
        match self.exercise.skill {
            Skill::Run => self.run(world, run, target),
            Skill::RunWatching => self.run(
                world,
                run.while_facing(world.me.position.heading_to(ball)),
                target,
            ),
            Skill::RunRound => self.run(world, run.avoiding(ball, BERTH), target),
            _ if world.ball.lost => search_ball(world),
            Skill::Intercept | Skill::BestIntercept => {
                self.intercept(world, world.time.cycle - start)
            }
            Skill::Tackle => self.tackle(world),
            _ if !world.ball_is_kickable() => self.fetch(world),
            Skill::Kick => self.kick(world, target),
            Skill::Freeze => Decision::new(self.skills.freeze(world), "freeze").looking(Look::Ball),
            Skill::Shield => {
                Decision::new(self.skills.shield(world, pitch::THEIR_GOAL).0, "shield")
            }
            Skill::Dribble => self.dribble(world, target),
            Skill::DirectPass => self.play(world, PlayKind::DirectPass),
            Skill::LeadingPass => self.play(world, PlayKind::LeadingPass),
            Skill::ThroughPass => self.play(world, PlayKind::ThroughPass),
            Skill::Cross => self.play(world, PlayKind::Cross),
            Skill::Clear => self.clear(world),
            Skill::Shoot => self.play(world, PlayKind::Shot),
        }
    }
}
