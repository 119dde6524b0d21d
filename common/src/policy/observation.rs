//! Beliefs as a list of numbers. What is unknown or absent is all zeros.

use std::fmt::Arguments;

use crate::geometry::{Cycles, Metres, Point, Side, Vec2, Velocity, pitch};
use crate::protocol::Shirt;
use crate::world::{Entry, Mode, Team, Track, World};

use super::interface::Interface;
use super::offers::{Offer, by_distance};

/// No number of an observation is further from zero than this.
pub const OBSERVATION_LIMIT: f32 = 6.0;
/// The length that counts as 1.
const LENGTH: Metres = 20.0;
/// The time that counts as 1, and as "never".
const TIME: f32 = 20.0;
/// A kick depends on centimetres, so the ball's offset is also given in this unit, up to 1.
const CLOSE: Metres = 2.0;

/// Takes an observation: its numbers, or their names. One function lists both, so they cannot drift apart.
pub(super) trait Features {
    fn group(&mut self, _name: Arguments) {}
    fn put<const N: usize>(&mut self, names: [&str; N], values: [f32; N]);
}

impl Features for Vec<f32> {
    #[inline(always)]
    fn put<const N: usize>(&mut self, _: [&str; N], values: [f32; N]) {
        self.extend_from_slice(&values);
    }
}

/// Brings described numbers within the limit.
pub(super) fn limit(numbers: &mut [f32]) {
    for number in numbers {
        let known = if number.is_nan() { 0.0 } else { *number };
        *number = known.clamp(-OBSERVATION_LIMIT, OBSERVATION_LIMIT);
    }
}

#[derive(Default)]
struct Names {
    group: String,
    all: Vec<String>,
}

impl Features for Names {
    fn group(&mut self, name: Arguments) {
        self.group = name.to_string();
    }

    fn put<const N: usize>(&mut self, names: [&str; N], _: [f32; N]) {
        self.all
            .extend(names.map(|name| format!("{}.{name}", self.group)));
    }
}

impl Interface {
    /// The name of each number of an observation.
    pub fn observation_names(&self) -> Vec<String> {
        let (world, mut names) = (
            World::new(Side::Left, Shirt::FIRST, false),
            Names::default(),
        );
        describe(self, &world, None, &[], &mut names);
        names.all
    }
}

pub(super) fn describe(
    interface: &Interface,
    world: &World,
    target: Option<Point>,
    offers: &[Option<Offer>],
    out: &mut impl Features,
) {
    let mut writer = Writer {
        world,
        facing: world.me.body.unit(),
        out,
    };
    writer.me();
    writer.ball();
    writer.play();
    writer.place(format_args!("their-goal"), Some(pitch::THEIR_GOAL));
    writer.place(format_args!("our-goal"), Some(pitch::OUR_GOAL));
    writer.thing(format_args!("target"), target);
    let keeper = world.opponents.iter().find(|track| track.keeper);
    writer.player(format_args!("their-keeper"), keeper);
    let field_players = world.opponents.iter().filter(|track| !track.keeper);
    let teams = [
        ("mate", interface.mates, by_distance(world, &world.mates)),
        (
            "opponent",
            interface.opponents,
            by_distance(world, field_players),
        ),
    ];
    for (name, count, tracks) in teams {
        for (rank, track) in (1..=count).zip(tracks) {
            writer.player(format_args!("{name}-{rank}"), track);
        }
    }
    for (place, skill) in interface.skills.iter().enumerate() {
        let offer = offers.get(place).and_then(Option::as_ref);
        out.group(format_args!("{skill}"));
        out.put(["chance"], [offer.map_or(0.0, |offer| offer.chance)]);
    }
}

struct Writer<'a, F> {
    world: &'a World,
    facing: Vec2,
    out: &'a mut F,
}

impl<F: Features> Writer<'_, F> {
    fn one(&mut self, name: &str, value: f32) {
        self.out.put([name], [value]);
    }

    fn pair(&mut self, names: [&str; 2], vector: Vec2) {
        self.out.put(names, vector.to_array());
    }

    fn flag(&mut self, name: &str, holds: bool) {
        self.one(name, f32::from(holds));
    }

    fn age(&mut self, age: Cycles) {
        self.one("age", (age as f32 / TIME).min(1.0));
    }

    /// How far `vector` goes ahead of the body, and to its right.
    fn seen_from_body(&self, vector: Vec2) -> Vec2 {
        Vec2::new(self.facing.dot(vector), self.facing.perp_dot(vector))
    }

    fn velocity(&mut self, velocity: Velocity) {
        self.pair(["vx", "vy"], velocity);
        self.pair(["v-ahead", "v-right"], self.seen_from_body(velocity));
    }

    fn me(&mut self) {
        let (world, me) = (self.world, &self.world.me);
        let pace = world.pace_of(Some(me.kind));
        self.out.group(format_args!("me"));
        self.one("x", me.position.x / pitch::HALF_LENGTH);
        self.one("y", me.position.y / pitch::HALF_WIDTH);
        self.pair(["cos", "sin"], self.facing);
        self.velocity(me.velocity);
        let stamina = me.stamina.level / world.params.server.stamina_max;
        self.one("stamina", stamina);
        self.one("top-speed", pace.top_speed);
        self.one("reach", pace.kickable);
        self.flag("keeper", me.keeper);
        self.flag("can-kick", world.ball_is_kickable());
    }

    fn ball(&mut self) {
        let ball = Some(self.world.ball).filter(|ball| !ball.lost);
        self.thing(format_args!("ball"), ball.map(|ball| ball.position.value));
        let offset = ball.map_or(Vec2::ZERO, |_| self.world.ball_offset());
        let close = self.seen_from_body(offset / CLOSE).clamp_length_max(1.0);
        self.pair(["close-ahead", "close-right"], close);
        self.velocity(ball.map_or(Vec2::ZERO, |ball| ball.velocity.value));
        self.age(ball.map_or(0, |ball| ball.position.age));
    }

    fn play(&mut self) {
        let (world, race) = (self.world, &self.world.race);
        let time =
            |entry: Option<Entry>| entry.map_or(1.0, |it| (it.cycles as f32 / TIME).min(1.0));
        self.out.group(format_args!("race"));
        self.one("me", time(Some(race.me)));
        self.one("mate", time(race.mate));
        self.one("opponent", time(race.opponent));
        self.out.group(format_args!("play"));
        let onside_by = world.attack_line - world.me.position.x;
        self.one("onside-by", onside_by / LENGTH);
        self.flag(
            "our-restart",
            matches!(world.mode, Mode::Restart(_, Team::Ours)),
        );
        self.flag(
            "their-restart",
            matches!(world.mode, Mode::Restart(_, Team::Theirs)),
        );
    }

    #[inline(always)]
    fn place(&mut self, name: Arguments, place: Option<Point>) {
        let offset = place.map_or(Vec2::ZERO, |place| place - self.world.me.position);
        self.out.group(name);
        let (scaled, way) = (
            offset / LENGTH,
            self.seen_from_body(offset).normalize_or_zero(),
        );
        self.out.put(
            ["dx", "dy", "distance", "cos", "sin"],
            [scaled.x, scaled.y, offset.length() / LENGTH, way.x, way.y],
        );
    }

    #[inline(always)]
    fn thing(&mut self, name: Arguments, place: Option<Point>) {
        self.place(name, place);
        self.flag("known", place.is_some());
    }

    fn player(&mut self, name: Arguments, track: Option<&Track>) {
        self.thing(name, track.map(|track| track.position.value));
        self.pair(
            ["vx", "vy"],
            track.map_or(Vec2::ZERO, |track| track.velocity),
        );
        self.age(track.map_or(0, |track| track.position.age));
    }
}
