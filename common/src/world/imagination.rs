//! Changed copies of the beliefs, for searches to try things on.

use crate::protocol::Shirt;

use super::{Estimate, Track, World};

/// Room for one copy. It is used again and again, so that a search takes no memory from the heap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Imagination(Option<Box<World>>);

impl Imagination {
    /// The rules, the players and the ball of `real`, without what was said or remembered.
    pub(crate) fn copy(&mut self, real: &World) -> &mut World {
        let blank = || Box::new(World::new(real.side, real.me.shirt, real.me.keeper));
        let world = self.0.get_or_insert_with(blank);
        if world.params != real.params {
            world.set_params(real.params.clone());
        }
        world.mates.clone_from(&real.mates);
        world.opponents.clone_from(&real.opponents);
        world.race.clone_from(&real.race);
        (world.me, world.ball, world.gait) = (real.me, real.ball, real.gait);
        (world.time, world.mode) = (real.time, real.mode);
        (world.attack_line, world.defence_line) = (real.attack_line, real.defence_line);
        world
    }

    /// The beliefs that the opponent with this index would have, if he knew what this player knows.
    /// His teammates are numbered by their index in `real`, and this player is the last of his opponents.
    pub(crate) fn as_opponent(&mut self, real: &World, index: usize) -> Option<&World> {
        let world = self.copy(real);
        world.turn_round();
        std::mem::swap(&mut world.mates, &mut world.opponents);
        world.opponents.push(Track {
            keeper: world.me.keeper,
            kind: Some(world.me.kind),
            position: Estimate {
                value: world.me.position,
                age: 0,
                spread: 0.0,
            },
            velocity: world.me.velocity,
            body: Some(world.me.body),
            ..Track::default()
        });
        world.mates.truncate(Shirt::COUNT);
        for (track, shirt) in world.mates.iter_mut().zip(Shirt::all()) {
            (track.shirt, track.position.spread) = (Some(shirt), 0.0);
        }
        let him = (index < world.mates.len()).then(|| world.mates.remove(index))?;
        let me = &mut world.me;
        (me.shirt, me.keeper) = (him.shirt?, him.keeper);
        (me.position, me.velocity) = (him.position.value, him.velocity);
        (world.attack_line, world.defence_line) = (-real.defence_line, -real.attack_line);
        Some(world)
    }
}
