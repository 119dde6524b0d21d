//! What holds for any samples.

use elftal_common::geometry::{Metres, Point, Vec2};
use elftal_common::settings::Settings;
use proptest::prelude::*;

use super::samples::{Sample, Samples, across};
use super::shape::Shape;
use super::{Formation, ROLES};

fn own() -> (Formation, Vec<Sample>) {
    let formation = Formation::of(&Settings::default()).unwrap();
    let Shape::Samples(samples) = formation.attack.clone() else {
        panic!("the default formation has samples");
    };
    (formation, samples.list)
}

fn attacking_with(samples: Vec<Sample>) -> Option<Formation> {
    let attack = Shape::Samples(Samples::try_from(samples).ok()?);
    Some(Formation { attack, ..own().0 })
}

/// The furthest that anyone stands from his other place.
fn gap(one: [Point; ROLES], other: [Point; ROLES]) -> Metres {
    (0..ROLES)
        .map(|role| one[role].distance(other[role]))
        .fold(0.0, f32::max)
}

fn point(least_y: i8) -> impl Strategy<Value = Point> {
    (-52i8..=52, least_y..=34).prop_map(|(x, y)| Point::new(x.into(), y.into()))
}

/// On one wing or both, and with or without a row in the middle.
fn samples() -> impl Strategy<Value = Vec<Sample>> {
    let sample = |ball| {
        (ball, proptest::array::uniform10(point(-34)))
            .prop_map(|(ball, places)| Sample { ball, places })
    };
    (prop_oneof![Just(0), Just(-34)], 0..4usize).prop_flat_map(move |(least_y, in_the_middle)| {
        let row = [-52.0, 52.0, 0.0].map(|x| sample(Just(Point::new(x, 0.0)).boxed()));
        let anywhere = proptest::collection::vec(sample(point(least_y).boxed()), 3..12);
        (row, anywhere).prop_map(move |(row, anywhere)| [&row[..in_the_middle], &anywhere].concat())
    })
}

proptest! {
    /// Halving a stretch, and keeping the half over which the places change most, closes in on any jump.
    #[test]
    fn places_are_continuous_in_the_ball(samples in samples(), mut from in point(-34), mut to in point(-34)) {
        let formation = attacking_with(samples);
        prop_assume!(formation.is_some());
        let places = |ball| formation.as_ref().unwrap().places(ball, 1.0);
        while from.distance(to) > 1e-4 {
            let middle = from.lerp(to, 0.5);
            match gap(places(from), places(middle)) > gap(places(middle), places(to)) {
                true => to = middle,
                false => from = middle,
            }
        }
        prop_assert!(gap(places(from), places(to)) < 0.5, "{from:?}");
    }
}

#[test]
fn a_sample_beyond_the_others_changes_nothing_far_along_the_line() {
    let (before, mut samples) = own();
    let ball = Point::new(44.0, 34.0);
    samples.push(Sample {
        ball,
        places: before.places(ball, 1.0),
    });
    let after = attacking_with(samples).unwrap();
    for ball in [-10.0, -8.0].map(|x| Point::new(x, 34.0)) {
        assert!(gap(before.places(ball, 1.0), after.places(ball, 1.0)) < 0.3);
    }
}

#[test]
fn a_wing_with_samples_of_its_own_does_not_follow_the_other() {
    let (before, mut samples) = own();
    let images = samples
        .iter()
        .filter(|it| it.ball.y > 0.0)
        .map(|it| Sample {
            ball: across(it.ball),
            places: (before.roles().each_ref())
                .map(|role| across(it.places[role.mirror.index() - 1])),
        });
    samples.extend(images.collect::<Vec<_>>());
    samples[7].places[6] += Vec2::new(9.0, 0.0);
    let changed = samples[7].ball;
    let after = attacking_with(samples).unwrap();
    assert!(gap(before.places(changed, 1.0), after.places(changed, 1.0)) > 8.9);
    for step in 0..350u16 {
        let ball = Point::new(
            f32::from(step % 35) * 3.0 - 51.0,
            f32::from(step / 35) * -3.7,
        );
        assert!(
            gap(before.places(ball, 1.0), after.places(ball, 1.0)) < 0.01,
            "{ball:?}"
        );
    }
}
