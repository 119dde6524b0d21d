use elftal_common::geometry::Point;
use elftal_common::protocol::See;
use elftal_common::world::Team;

use crate::scene::{Scene, moving, standing};

type Damage = fn(&mut See, f32);

const DAMAGES: [Damage; 6] = [
    |_, _| {},
    |see, wild| {
        see.flags
            .iter_mut()
            .for_each(|flag| flag.place.distance = wild)
    },
    |see, wild| see.players[0].place.distance = wild,
    |see, wild| see.players[0].change.as_mut().unwrap().distance = wild,
    |see, wild| see.ball.as_mut().unwrap().place.distance = wild,
    |see, wild| see.ball.as_mut().unwrap().change.as_mut().unwrap().distance = wild,
];

#[test]
fn beliefs_recover_from_impossible_numbers() {
    for wild in [f32::NAN, f32::INFINITY, 1e30, 1e6, 0.0, -5.0] {
        for (index, damage) in DAMAGES.iter().enumerate() {
            let mut scene = Scene::new();
            scene.ball = Some(moving(12.0, 1.0, 0.0, 0.0));
            scene.figures = vec![
                standing(Team::Theirs, 3, 18.0, -4.0),
                standing(Team::Theirs, 4, 18.0, 4.0),
            ];
            (0..10).for_each(|_| _ = scene.look());
            scene.body.speed = if index == 0 { wild } else { 0.0 };
            scene.blink();
            let mut see = scene.see();
            damage(&mut see, wild);
            scene.eyes.see(&see);
            scene.body.speed = 0.0;
            (0..12).for_each(|_| _ = scene.look());
            scene.blink();
            let world = scene.eyes.conclude();
            let believed = [world.me.position, world.ball.position.value]
                .into_iter()
                .chain(world.opponents.iter().map(|track| track.position.value));
            let truth =
                [(0.0, 0.0), (12.0, 1.0), (18.0, -4.0), (18.0, 4.0)].map(|(x, y)| Point::new(x, y));
            let right = believed
                .zip(truth)
                .filter(|(believed, truth)| believed.distance(*truth) < 0.5);
            assert_eq!(
                right.count(),
                4,
                "{wild} in damage {index}: {:?} {:?} {:?}",
                world.me,
                world.ball,
                world.opponents
            );
        }
    }
}
