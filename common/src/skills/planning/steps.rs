//! The search over single commands. Each dash, turn and touch is played out on the server's physics,
//! and is worth the best shot or run that it leaves for the cycle after it.

use serde::Deserialize;

use crate::geometry::{Angle, Bearing, Cycles, Metres, Speed, pitch};
use crate::physics::LegDash;
use crate::protocol::BodyCommand;
use crate::skills::handling::Kicker;
use crate::skills::maths::{degrees_all_round, logistic};
use crate::skills::moving::Urgency;
use crate::skills::tuning::Skills;
use crate::world::{Gait, Imagination, Team, World};

use super::learned::Support;
use super::play::{Detail, Play};
use super::rating::{Rated, Rater};
use super::scene::Scene;

/// The search, as tuned in `[planner.steps]`.
#[derive(Clone, Debug, Deserialize)]
pub(super) struct Steps {
    box_range: Metres,
    duel_range: Metres,
    trust: f32,
    usual_bonus: f32,
    dash_directions: u16,
    dash_powers: Vec<f32>,
    inner_leg_degrees: Vec<f32>,
    turns: Vec<Angle>,
    least_control: f32,
    least_success: f32,
    miss_cost: f32,
    noise_share: f32,
    least_noise: Speed,
    presser_gap: Metres,
    opponent_spread: Metres,
    /// A player who always saw a better chance one step on would never take one.
    #[serde(skip)]
    last_taken: Option<Cycles>,
}

/// One command, and the play that it prepares.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub command: BodyCommand,
    pub next: Play,
    score: f32,
}

/// What a search works with.
pub(super) struct Tools<'a> {
    pub skills: &'a Skills,
    pub rater: &'a Rater,
    pub imagination: &'a mut Imagination,
}

impl Steps {
    /// For the player on the ball, near their goal or an opponent: a step that beats the best play's score.
    pub(crate) fn better_than(
        &mut self,
        best: &Rated,
        tools: Tools,
        world: &World,
        allowed: &dyn Fn(&Play) -> bool,
    ) -> Option<Step> {
        let (ball, cycle) = (world.ball.position.value, world.time.cycle);
        let nearest = world.nearest_opponent(ball);
        let in_duel = nearest.is_some_and(|it| it.position.value.distance(ball) < self.duel_range);
        let in_box = ball.distance(pitch::THEIR_GOAL) < self.box_range;
        if !(in_duel || in_box) || self.last_taken == Some(cycle.wrapping_sub(1)) {
            return None;
        }
        let shield = tools.skills.shield(world, pitch::THEIR_GOAL).0;
        let step = self.search(tools, world, shield, allowed)?;
        let trusted = step.score - (1.0 - self.trust) * step.score.abs();
        (trusted > best.score).then(|| {
            self.last_taken = Some(cycle);
            step
        })
    }

    fn search(
        &self,
        tools: Tools,
        world: &World,
        usual: BodyCommand,
        allowed: &dyn Fn(&Play) -> bool,
    ) -> Option<Step> {
        let (skills, rater) = (tools.skills, tools.rater);
        let next = tools.imagination.copy(world);
        self.move_the_others(world, next);
        let commands = std::iter::once(usual).chain(self.commands(skills, world));
        let steps = commands.filter_map(|command| {
            let ball = world.ball_after(&command);
            next.me = world.me_after(&command);
            (next.ball.position.value, next.ball.velocity.value) = (ball.position, ball.velocity);
            let control = self.control(world, next, &command);
            if control < self.least_control {
                return None;
            }
            let kept = 1.0 - skills.exposure(world, ball.position);
            if kept < self.least_success {
                return None;
            }
            let best = self.best_play(skills, rater, next, allowed);
            let value = best.score - (1.0 - control) * self.miss_cost * best.score.abs();
            let score = kept * value - (1.0 - kept) * rater.values().losing(ball.position);
            let bonus = if command == usual {
                self.usual_bonus
            } else {
                0.0
            };
            Some(Step {
                command,
                next: best.play,
                score: score + bonus * score.abs(),
            })
        });
        steps.max_by(|a, b| a.score.total_cmp(&b.score))
    }

    /// Passes are left out: they cost the most time, and a step before one made it worse.
    fn best_play(
        &self,
        skills: &Skills,
        rater: &Rater,
        next: &World,
        allowed: &dyn Fn(&Play) -> bool,
    ) -> Rated {
        let scene = Scene {
            min_success: self.least_success,
            ..Scene::now(skills, next)
        };
        let support = Support::of(&scene);
        let mut best = rater.rate(&scene, &support, &scene.hold(), 0);
        let mut weigh = |play: Play| {
            if allowed(&play) {
                let rated = rater.rate(&scene, &support, &play, 0);
                best = std::cmp::max_by(rated, best, |a, b| a.score.total_cmp(&b.score));
            }
        };
        scene.each_way_past(&mut |run| {
            if run.success >= self.least_success {
                weigh(run);
            }
        });
        scene.best_shot(Detail::Fine).into_iter().for_each(weigh);
        best
    }

    fn commands<'a>(
        &'a self,
        skills: &'a Skills,
        world: &'a World,
    ) -> impl Iterator<Item = BodyCommand> + 'a {
        let power = skills.affordable_power(world, Urgency::Sprint);
        let dashes = degrees_all_round(self.dash_directions).flat_map(move |degrees| {
            self.dash_powers.iter().map(move |share| BodyCommand::Dash {
                power: power * share,
                direction: Bearing::from_degrees(degrees),
            })
        });
        let leg = move |degrees| LegDash {
            power,
            direction: Bearing::from_degrees(degrees),
        };
        let inner_legs = self
            .inner_leg_degrees
            .iter()
            .filter(|_| world.gait == Gait::TwoLegged);
        let swerves = inner_legs
            .flat_map(move |&degrees| [(leg(0.0), leg(degrees)), (leg(-degrees), leg(0.0))])
            .map(|(left, right)| BodyCommand::DashLegs { left, right });
        let turns = self.turns.iter().copied().map(BodyCommand::Turn);
        let kicker = Kicker::now(world);
        let touches = world
            .ball_is_kickable()
            .then(|| skills.set_ups(world, kicker));
        let kicks = touches
            .into_iter()
            .flatten()
            .map(move |touch| kicker.kick(touch.velocity));
        dashes.chain(swerves).chain(turns).chain(kicks)
    }

    /// The chance that the ball, in spite of noise, ends within his reach and clear of his body.
    fn control(&self, world: &World, next: &World, command: &BodyCommand) -> f32 {
        let server = &world.params.server;
        let ball_step = next.ball.position.value - world.ball.position.value;
        let ball_noise = match command {
            BodyCommand::Kick { .. } => Kicker::now(world).noise(ball_step),
            _ => server.ball_rand * ball_step.length(),
        };
        let my_noise = server.player_rand * next.me.position.distance(world.me.position);
        let unseen = world.ball.velocity.spread + self.least_noise;
        let doubt = self.noise_share * ball_noise.hypot(my_noise).hypot(unseen);
        let distance = next.ball_offset().length();
        let inner = world.my_kind().player_size + server.ball_size;
        let outer = world.pace_of(Some(world.me.kind)).kickable;
        logistic((outer - distance) / doubt) * logistic((distance - inner) / doubt)
    }

    /// Everybody runs on for a cycle, but the opponent who is first to the ball closes in.
    fn move_the_others(&self, world: &World, next: &mut World) {
        let ball = pitch::FIELD.clamp(world.ball.position.value + world.ball.velocity.value);
        for mate in &mut next.mates {
            mate.position.value = mate.after(1);
        }
        let presser = world.race.opponent.map(|entry| entry.index);
        for (index, track) in next.opponents.iter_mut().enumerate() {
            let (from, mut place) = (track.position.value, track.after(1));
            if Some(index) == presser && track.frozen == 0 && !track.keeper {
                let way = (ball - from).normalize_or_zero();
                place = world.runner(Team::Theirs, track).furthest(way, 1);
                if place.distance(ball) < self.presser_gap {
                    place = ball.towards(from, self.presser_gap.min(ball.distance(from)));
                }
            }
            track.position.value = place;
            track.position.spread += self.opponent_spread;
            track.frozen = track.frozen.saturating_sub(1);
        }
    }
}
