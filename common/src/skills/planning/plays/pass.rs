//! Direct, leading and through passes, and crosses.

use multiversion::multiversion;

use crate::geometry::{Cycles, Heading, Mirror, Point, Speed, Vec2, Velocity, pitch};
use crate::maths::lanes::Chosen;
use crate::physics::coasting_factor;
use crate::skills::maths::{degrees_all_round, logistic};
use crate::skills::planning::flight::Flight;
use crate::skills::planning::play::{Detail, Found, Play, PlayKind};
use crate::skills::planning::scene::{Mate, Scene};
use crate::world::Runner;

impl<'a> Scene<'a> {
    /// Adds every pass worth a thought to `plays`.
    pub fn passes(&self, detail: Detail, plays: &mut Vec<Play>) {
        self.each_pass(detail, &mut |play| plays.push(play));
    }

    pub(in crate::skills) fn each_pass(&self, detail: Detail, found: Found) {
        let tuning = &self.skills.passing;
        let (step, lead_directions) = match detail {
            Detail::Fine => (1, tuning.lead_directions),
            Detail::Coarse => (tuning.coarse_step, tuning.coarse_lead_directions),
        };
        for mate in self.mates.iter().flatten() {
            let place = mate.runner.position;
            let too_far = place.distance(self.ball) > tuning.max_length;
            let offside = place.x > self.offside_line + tuning.offside_margin;
            if too_far || offside {
                continue;
            }
            let receiver = self.as_receiver(mate);
            self.direct_passes(&receiver, step, found);
            self.leading_passes(&receiver, step, lead_directions, found);
            if place.x >= self.world.attack_line - tuning.through_depth {
                self.through_passes(&receiver, step, found);
                self.passes_through_the_gap(&receiver, found);
            }
        }
    }

    /// Along the middle of the widest gap between the opponents on his side, after UvA Trilearn.
    fn passes_through_the_gap(&self, receiver: &Mate, found: Found) {
        let tuning = &self.skills.passing;
        let way = feet(receiver) + Vec2::X * tuning.gap_lead - self.ball;
        if !self.is_present() {
            return;
        }
        let (middle, _) =
            self.world
                .widest_gap(self.ball, Heading::of(way), tuning.gap_angle, way.length());
        for &length in &tuning.gap_lengths {
            let target = self.ball + middle.unit() * (way.length() + length);
            self.timed_pass(receiver, target, PlayKind::ThroughPass, found);
        }
    }

    /// To his feet, at every `step`th speed.
    fn direct_passes(&self, receiver: &Mate, step: usize, found: Found) {
        let target = feet(receiver);
        for &arrival in self.skills.passing.arrival_speeds.iter().step_by(step) {
            let speed = self.launch_speed(target, arrival);
            self.pass(receiver, target, speed, PlayKind::DirectPass, found);
        }
    }

    /// All round him, at every `step`th distance.
    fn leading_passes(&self, receiver: &Mate, step: usize, directions: u16, found: Found) {
        let distances = &self.skills.passing.lead_distances;
        for degrees in degrees_all_round(directions) {
            let direction = Heading::from_degrees(degrees).unit();
            for &distance in distances.iter().skip(step - 1).step_by(step) {
                let target = feet(receiver) + direction * distance;
                self.timed_pass(receiver, target, PlayKind::LeadingPass, found);
            }
        }
    }

    /// Far ahead of him, at every `step`th angle and distance.
    fn through_passes(&self, receiver: &Mate, step: usize, found: Found) {
        let tuning = &self.skills.passing;
        for &angle in tuning.through_angles.iter().step_by(step) {
            let direction = (Heading::FORWARD + angle).unit();
            for &distance in tuning.through_distances.iter().step_by(step) {
                let target = feet(receiver) + direction * distance;
                self.timed_pass(receiver, target, PlayKind::ThroughPass, found);
            }
        }
    }

    /// The pass to this player's feet if he stood at `place`, for finding room in a teammate's scene.
    pub(crate) fn pass_to_me_at(&self, place: Point) -> Play {
        self.pass_to_feet(&self.me_at(place))
    }

    pub(in crate::skills::planning) fn pass_to(&self, mate: &Mate<'a>) -> Play {
        self.pass_to_feet(&self.as_receiver(mate))
    }

    fn pass_to_feet(&self, receiver: &Mate) -> Play {
        let place = receiver.runner.position;
        let speed = self.launch_speed(place, self.skills.passing.max_arrival_speed);
        let blocked = Play {
            success: 0.0,
            ..self.play(PlayKind::DirectPass, place, speed, 0)
        };
        let direction = (place - self.ball).normalize_or_zero();
        self.pass_along(receiver, direction, speed, PlayKind::DirectPass)
            .unwrap_or(blocked)
    }

    /// A few passes behind the line that this player could run on to from `place`.
    pub(in crate::skills) fn each_through_pass_to_me_at(&self, place: Point, found: Found) {
        let (me, tuning) = (self.me_at(place), &self.skills.passing);
        if place.x >= self.offside_line - tuning.offered_depth {
            for &[ahead, aside] in &tuning.offered_runs {
                let target = place + Vec2::new(ahead, aside);
                self.timed_pass(&me, target, PlayKind::ThroughPass, found);
            }
        }
    }

    fn me_at(&self, place: Point) -> Mate<'a> {
        let mut runner = self.world.my_runner();
        (runner.position, runner.velocity, runner.facing) = (place, Vec2::ZERO, None);
        self.as_receiver(&Mate {
            shirt: self.world.me.shirt,
            runner,
            spread: 0.0,
        })
    }

    /// The teammate as a pass may count on him: a little late, and with less than his whole reach.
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
    fn timed_pass(&self, receiver: &Mate, target: Point, kind: PlayKind, found: Found) {
        if !pitch::FIELD.contains(target) {
            return;
        }
        let his_cycles = receiver.runner.cycles_to(target).ceil() as Cycles;
        let cycles = his_cycles.clamp(1, self.skills.risk.longest_flight);
        let timed = self.ball.distance(target)
            / coasting_factor(cycles, self.world.params.server.ball_decay);
        let speed = timed.min(self.launch_speed(target, self.skills.passing.max_arrival_speed));
        self.pass(receiver, target, speed, kind, found);
    }

    /// Adds the pass and, if it needs a touch first, the slower one that can go at once.
    fn pass(&self, receiver: &Mate, target: Point, speed: Speed, kind: PlayKind, found: Found) {
        let direction = (target - self.ball).normalize_or_zero();
        let at_once = self.one_kick_speed(direction);
        self.pass_along(receiver, direction, speed, kind)
            .into_iter()
            .for_each(&mut *found);
        let worth_hurrying = at_once < speed && at_once > speed * self.skills.passing.hurried_share;
        if worth_hurrying && self.is_present() {
            self.pass_along(receiver, direction, at_once, kind)
                .into_iter()
                .for_each(&mut *found);
        }
    }

    /// The pass that a kick along `direction` makes, if the receiver gets it and it is worth a thought.
    fn pass_along(
        &self,
        receiver: &Mate,
        direction: Vec2,
        speed: Speed,
        kind: PlayKind,
    ) -> Option<Play> {
        let tuning = &self.skills.passing;
        let velocity = direction * speed;
        let (cycles, target) = reception(self, &receiver.runner, velocity)?;
        let length = self.ball.distance(target);
        if length < tuning.min_length || self.threatens_own_goal(velocity) {
            return None;
        }
        let set_up = speed > self.one_kick_speed(direction);
        let kept = if set_up { self.hold_chance } else { 1.0 };
        let controlled =
            1.0 - tuning.miss_per_metre * length - tuning.miss_per_spread * receiver.spread;
        let unopposed =
            kept * controlled.max(0.0) * self.stays_in(target) * self.onside_chance(receiver);
        if unopposed <= self.min_success {
            return None;
        }
        let flight = Flight {
            kind,
            velocity,
            cycles,
            end: target,
            set_up,
        };
        let risk = self.risk(&flight, self.min_success / unopposed);
        let touch_is_riskier = kept < risk.survival;
        let kind = if self.is_cross(target) {
            PlayKind::Cross
        } else {
            kind
        };
        Some(Play {
            receiver: Some(receiver.shirt),
            success: unopposed * risk.survival,
            loss_point: if touch_is_riskier {
                self.ball
            } else {
                risk.loss_point
            },
            ..self.play(kind, target, speed, cycles + Cycles::from(set_up))
        })
    }

    /// In an imagined scene every teammate has been put onside.
    fn onside_chance(&self, receiver: &Mate) -> f32 {
        let x = receiver.runner.position.x;
        let doubt = self.skills.risk.doubt(receiver.spread);
        let behind_ball_or_halfway = x < self.ball.x.max(0.0) - doubt;
        if behind_ball_or_halfway || !self.is_present() {
            return 1.0;
        }
        logistic((self.offside_line - x) / doubt)
    }

    /// Whether a pass to `target` goes from the wing to the front of their goal.
    fn is_cross(&self, target: Point) -> bool {
        let (area, half_width) = (
            pitch::OUR_PENALTY_AREA.mirrored(),
            pitch::OUR_GOAL_AREA.max.y,
        );
        let from_the_wing = self.ball.x > area.min.x && self.ball.y.abs() > half_width;
        let to_the_middle = area.contains(target) && target.y.abs() < half_width;
        from_the_wing && to_the_middle
    }
}

/// When and where `runner` first reaches a ball kicked to `velocity`.
#[multiversion(targets("x86_64+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
fn reception(scene: &Scene, runner: &Runner, velocity: Velocity) -> Option<(Cycles, Point)> {
    for steps in scene.steps(velocity, scene.skills.risk.longest_flight) {
        if !runner
            .pace
            .may_reach(runner.position, runner.radius, &steps)
        {
            continue;
        }
        if let Some(lane) = Chosen::at_least(&runner.spares(&steps), 0.0).next() {
            return Some((steps.first + lane as Cycles, steps.point(lane)));
        }
    }
    None
}

/// Where he will stand next cycle.
fn feet(mate: &Mate) -> Point {
    mate.runner.position + mate.runner.velocity
}
