//! The scene of their carrier, seen from their end of the pitch, so that our planner can stand in for his.

use crate::geometry::{Cycles, Mirror, pitch};
use crate::physics::Rolling;
use crate::protocol::Shirt;
use crate::skills::tuning::Skills;
use crate::world::{Runner, Team, Track, World};

use super::scene::{Crowd, Mate, Opponent, Scene};

impl<'a> Scene<'a> {
    /// The moment at which their fastest man has the ball, with players moved on by `foresight` cycles at most.
    /// This player is left out.
    pub(super) fn of_their_carrier(
        skills: &'a Skills,
        world: &'a World,
        foresight: Cycles,
    ) -> Option<Self> {
        let carrier = world.race.opponent?;
        let ball = world.ball.position.value.mirrored();
        // Any numbers will do, as long as they differ.
        let numbered = world.opponents.iter().zip(Shirt::all());
        let as_mate = |(track, shirt): (&Track, Shirt)| Mate {
            shirt,
            runner: mirrored(world.runner(Team::Theirs, track)),
            // They know where they are.
            spread: 0.0,
        };
        let holder = numbered.clone().nth(carrier.index).map(as_mate)?;
        let others = numbered.filter(|(track, shirt)| !track.keeper && *shirt != holder.shirt);
        let mut mates = others.map(as_mate).fuse();
        let opponents = std::array::from_fn(|lane| {
            let track = world.mates.get(lane)?;
            let runner = mirrored(world.runner(Team::Ours, track));
            Some(Opponent::new(skills, runner, 0.0, track.keeper, ball))
        });
        let present = Self {
            skills,
            world,
            ball,
            holder,
            kicker: None,
            mates: std::array::from_fn(|_| mates.next()),
            crowd: Crowd::of(&opponents),
            opponents,
            rolling: Rolling::new(world.params.server.ball_decay),
            offside_line: -world.defence_line,
            attack_line: -world.defence_line,
            defence_line: -world.attack_line,
            hold_chance: 1.0,
            min_success: 0.0,
        };
        let point = pitch::FIELD.clamp(carrier.point).mirrored();
        Some(present.moved_on(None, point, carrier.cycles.min(foresight)))
    }
}

fn mirrored(mut runner: Runner) -> Runner {
    (runner.position, runner.velocity) = (runner.position.mirrored(), -runner.velocity);
    runner.facing = runner.facing.map(|facing| -facing);
    runner
}
