//! A player's beliefs under their names, as JSON.

use elftal_common::geometry::Point;
use elftal_common::world::{Mode, Team, Track, World};
use serde_json::{Value, json};

fn other(world: &World, track: &Track) -> Value {
    let (Point { x, y }, velocity) = (track.position.value, track.velocity);
    json!({
        "shirt": track.shirt, "keeper": track.keeper, "x": x, "y": y, "vx": velocity.x, "vy": velocity.y,
        "distance": world.me.position.distance(track.position.value), "age": track.position.age,
    })
}

/// The fields of Python's `Beliefs`.
pub(super) fn beliefs(world: &World) -> Value {
    let (me, ball, race) = (&world.me, &world.ball, &world.race);
    let (place, velocity) = (ball.position.value, ball.velocity.value);
    let nearest_first = |tracks: &[Track]| {
        let mut tracks = tracks.to_vec();
        tracks.sort_by_key(|it| it.position.value.distance(me.position).to_bits());
        Value::from_iter(tracks.iter().map(|it| other(world, it)))
    };
    let mode = match world.mode {
        Mode::Restart(_, Team::Ours) => "our-restart",
        Mode::Restart(..) => "their-restart",
        _ => "play-on",
    };
    json!({
        "cycle": world.time.cycle, "mode": mode, "lead": world.lead, "offside_line": world.attack_line,
        "me": {
            "shirt": me.shirt, "x": me.position.x, "y": me.position.y, "vx": me.velocity.x, "vy": me.velocity.y,
            "body": me.body.degrees(), "stamina": me.stamina.level, "can_kick": world.ball_is_kickable(),
            "is_first_to_ball": race.me.time <= race.ours().time,
        },
        "ball": (!ball.lost).then(|| json!({
            "x": place.x, "y": place.y, "vx": velocity.x, "vy": velocity.y,
            "distance": me.position.distance(place), "age": ball.position.age,
            "bearing": (me.position.heading_to(place) - me.body).degrees(),
        })),
        "mates": nearest_first(&world.mates),
        "opponents": nearest_first(&world.opponents),
    })
}
