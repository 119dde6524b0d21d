//! Beliefs that are set up by hand, and the check that every behaviour is needed for one of them.

use elftal_common::agent::Tactics;
use elftal_common::geometry::{Heading, Point, Side, Vec2};
use elftal_common::settings::{Error, Settings};
use elftal_common::skills::Decision;
use elftal_common::world::{Mode, Track, World};

use crate::pitch::shirt;

pub struct Beliefs(pub World);

fn track(number: u8, x: f32, y: f32) -> Track {
    let mut track = Track {
        shirt: Some(shirt(number)),
        keeper: number == 1,
        ..Track::default()
    };
    track.position.value = Point::new(x, y);
    track
}

impl Beliefs {
    /// This shirt, facing forwards in open play, with their keeper in his goal.
    pub fn of(number: u8, x: f32, y: f32) -> Self {
        let mut world = World::new(Side::Left, shirt(number), number == 1);
        (world.mode, world.me.position) = (Mode::PlayOn, Point::new(x, y));
        Self(world).opponent(1, 50.0, 0.0)
    }

    pub fn ball(self, x: f32, y: f32) -> Self {
        self.with(|world| (world.ball.position.value, world.ball.lost) = (Point::new(x, y), false))
    }

    pub fn rolling(self, x: f32, y: f32) -> Self {
        self.with(|world| world.ball.velocity.value = Vec2::new(x, y))
    }

    pub fn facing(self, degrees: f32) -> Self {
        self.with(|world| world.me.body = Heading::from_degrees(degrees))
    }

    pub fn mode(self, mode: Mode) -> Self {
        self.with(|world| (world.mode, world.mode_age) = (mode, 5))
    }

    pub fn mate(self, number: u8, x: f32, y: f32) -> Self {
        self.with(|world| world.mates.push(track(number, x, y)))
    }

    pub fn opponent(self, number: u8, x: f32, y: f32) -> Self {
        self.with(|world| world.opponents.push(track(number, x, y)))
    }

    pub fn with(mut self, change: impl FnOnce(&mut World)) -> Self {
        change(&mut self.0);
        self.0.derive();
        self
    }
}

pub struct Case {
    behaviour: &'static str,
    beliefs: Beliefs,
    is_right: fn(&Decision) -> bool,
}

pub fn case(behaviour: &'static str, beliefs: Beliefs, is_right: fn(&Decision) -> bool) -> Case {
    Case {
        behaviour,
        beliefs,
        is_right,
    }
}

pub fn aims_near(decision: &Decision, x: f32, y: f32, range: f32) -> bool {
    let near = |target: Point| target.distance(Point::new(x, y)) <= range;
    decision.target.is_some_and(near)
}

/// Checks that `cases` are one for each behaviour of the settings' `table`, and that each needs its own.
pub fn check_each<T: Tactics>(
    table: &str,
    build: fn(&Settings) -> Result<T, Error>,
    cases: Vec<Case>,
) {
    let order: Vec<String> = Settings::default()
        .section(&format!("{table}.order"))
        .unwrap();
    assert_eq!(
        Vec::from_iter(cases.iter().map(|case| case.behaviour)),
        order
    );
    let mut faults = Vec::new();
    for case in cases {
        let mut without = Settings::default();
        without
            .set(&format!("{table}.off"), vec![case.behaviour])
            .unwrap();
        for (settings, listed) in [(Settings::default(), true), (without, false)] {
            let decision = build(&settings).unwrap().decide(&case.beliefs.0);
            if (case.is_right)(&decision) != listed {
                faults.push(format!("{}, listed {listed}: {decision:?}", case.behaviour));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The defaults, but for a number that a test must not leave to training.
pub fn changed(key: &str, value: f64) -> Settings {
    let mut settings = Settings::default();
    settings.set(key, value).unwrap();
    settings
}
