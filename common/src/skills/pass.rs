//! Direct, leading and through passes, and crosses.

use serde::Deserialize;

use crate::geometry::{Angle, Cycles, Heading, Metres, Mirror, Point, Speed, Vec2, pitch};
use crate::physics::coasting_factor;

use super::flight::{MAX_FLIGHT, logistic};
use super::scene::{Mate, Scene};
use super::{Detail, Play, PlayKind};

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Passing {
    pub max_age: Cycles,
    pub offside_margin: Metres,
    min_length: Metres,
    max_length: Metres,
    arrival_speeds: Vec<Speed>,
    max_arrival_speed: Speed,
    lead_distances: Vec<Metres>,
    through_distances: Vec<Metres>,
    through_angles: Vec<Angle>,
    through_depth: Metres,
    receiver_reaction: f32,
    receiver_margin: Metres,
    margin_per_spread: f32,
    miss_per_metre: f32,
    miss_per_spread: f32,
}

impl<'a> Scene<'a> {
    /// Adds every pass worth a thought to `plays`.
    pub fn passes(&self, detail: Detail, plays: &mut Vec<Play>) {
        let tuning = &self.skills.passing;
        let (stride, spokes) = if detail == Detail::Fine {
            (1, 10)
        } else {
            (2, 4)
        };
        for mate in &self.mates {
            let from = mate.runner.position;
            if from.distance(self.ball) > tuning.max_length
                || from.x > self.offside_line + tuning.offside_margin
            {
                continue;
            }
            let receiver = self.as_receiver(mate);
            let feet = from + mate.runner.velocity;
            for arrival in tuning.arrival_speeds.iter().step_by(stride) {
                self.pass(
                    &receiver,
                    feet,
                    self.launch_speed(feet, *arrival),
                    PlayKind::DirectPass,
                    plays,
                );
            }
            for spoke in 0..spokes {
                let direction = Heading::from_degrees(360.0 * spoke as f32 / spokes as f32).unit();
                for lead in tuning
                    .lead_distances
                    .iter()
                    .skip(stride - 1)
                    .step_by(stride)
                {
                    self.timed_pass(
                        &receiver,
                        feet + direction * *lead,
                        PlayKind::LeadingPass,
                        plays,
                    );
                }
            }
            if from.x < self.world.attack_line - tuning.through_depth {
                continue;
            }
            for angle in tuning.through_angles.iter().step_by(stride) {
                let direction = (Heading::FORWARD + *angle).unit();
                for lead in tuning.through_distances.iter().step_by(stride) {
                    self.timed_pass(
                        &receiver,
                        feet + direction * *lead,
                        PlayKind::ThroughPass,
                        plays,
                    );
                }
            }
        }
    }

    /// The pass to this player's feet if he stood at `place`, for finding room in a teammate's scene.
    pub fn pass_to_me_at(&self, place: Point) -> Play {
        let mut runner = self.world.my_runner();
        (runner.position, runner.velocity, runner.facing) = (place, Vec2::ZERO, None);
        let me = self.as_receiver(&Mate {
            shirt: self.world.me.shirt,
            runner,
            spread: 0.0,
        });
        let speed = self.launch_speed(place, self.skills.passing.max_arrival_speed);
        let blocked = Play {
            success: 0.0,
            ..self.play(PlayKind::DirectPass, place, speed, 0)
        };
        self.follow(
            &me,
            (place - self.ball).normalize_or_zero(),
            speed,
            PlayKind::DirectPass,
        )
        .unwrap_or(blocked)
    }

    fn as_receiver(&self, mate: &Mate<'a>) -> Mate<'a> {
        let tuning = &self.skills.passing;
        let radius =
            mate.runner.radius - tuning.receiver_margin - tuning.margin_per_spread * mate.spread;
        Mate {
            runner: mate.runner.within(radius).delayed(tuning.receiver_reaction),
            ..*mate
        }
    }

    /// The speed that still leaves `arrival` at `target`, as far as two kicks can give it.
    fn launch_speed(&self, target: Point, arrival: Speed) -> Speed {
        let lost = self.ball.distance(target) * (1.0 - self.world.params.server.ball_decay);
        (arrival + lost).min(self.skills.kicking.two_kick_speed)
    }

    /// A pass that gets to `target` together with the receiver.
    fn timed_pass(&self, receiver: &Mate, target: Point, kind: PlayKind, plays: &mut Vec<Play>) {
        if !pitch::FIELD.contains(target) {
            return;
        }
        let cycles = (receiver.runner.cycles_to(target).ceil() as Cycles).clamp(1, MAX_FLIGHT);
        let timed = self.ball.distance(target)
            / coasting_factor(cycles, self.world.params.server.ball_decay);
        let speed = timed.min(self.launch_speed(target, self.skills.passing.max_arrival_speed));
        self.pass(receiver, target, speed, kind, plays);
    }

    /// Adds the pass and, if it needs a touch first, the slower one that can go at once.
    fn pass(
        &self,
        receiver: &Mate,
        target: Point,
        speed: Speed,
        kind: PlayKind,
        plays: &mut Vec<Play>,
    ) {
        let direction = (target - self.ball).normalize_or_zero();
        let at_once = self.one_kick_speed(direction);
        plays.extend(self.follow(receiver, direction, speed, kind));
        if at_once < speed && at_once > speed / 2.0 && self.foot.is_some() {
            plays.extend(self.follow(receiver, direction, at_once, kind));
        }
    }

    /// Follows a kick until the receiver has the ball.
    fn follow(
        &self,
        receiver: &Mate,
        direction: Vec2,
        speed: Speed,
        kind: PlayKind,
    ) -> Option<Play> {
        let (tuning, runner) = (&self.skills.passing, &receiver.runner);
        let velocity = direction * speed;
        let (cycles, target) = self.path(velocity).find(|&(cycles, point)| {
            (point - runner.position).length_squared() <= runner.range(cycles).powi(2)
                && runner.spare(point, cycles) >= 0.0
        })?;
        let length = self.ball.distance(target);
        if length < tuning.min_length || self.threatens_own_goal(velocity) {
            return None;
        }
        let set_up = speed > self.one_kick_speed(direction);
        let kept = if set_up { self.keeping } else { 1.0 };
        let controlled =
            (1.0 - tuning.miss_per_metre * length - tuning.miss_per_spread * receiver.spread)
                .max(0.0);
        let unopposed = kept * controlled * self.stays_in(target) * self.onside(receiver);
        if unopposed <= self.min_success {
            return None;
        }
        let risk = self.risk(
            kind,
            velocity,
            cycles,
            target,
            set_up,
            self.min_success / unopposed,
        );
        let success = unopposed * risk.survival;
        Some(Play {
            receiver: Some(receiver.shirt),
            success,
            loss_point: if kept < risk.survival {
                self.ball
            } else {
                risk.loss_point
            },
            ..self.play(
                self.name(kind, target),
                target,
                speed,
                cycles + Cycles::from(set_up),
            )
        })
    }

    fn onside(&self, receiver: &Mate) -> f32 {
        let x = receiver.runner.position.x;
        let doubt = self.skills.risk.doubt(receiver.spread);
        if x < self.ball.x.max(0.0) - doubt || self.foot.is_none() {
            return 1.0;
        }
        logistic((self.offside_line - x) / doubt)
    }

    fn name(&self, kind: PlayKind, target: Point) -> PlayKind {
        let area = pitch::OUR_PENALTY_AREA.mirrored();
        let from_the_wing =
            self.ball.x > area.min.x && self.ball.y.abs() > pitch::OUR_GOAL_AREA.max.y;
        if from_the_wing && area.contains(target) && target.y.abs() < pitch::OUR_GOAL_AREA.max.y {
            PlayKind::Cross
        } else {
            kind
        }
    }
}
