//! A complete player in a page. Start one for each shirt:
//! `cargo run --release --example simple_player -- --team Mine`

use elftal_common::agent::{PlayerAgent, Setup, Tactics};
use elftal_common::geometry::{Point, Vec2, pitch};
use elftal_common::protocol::BodyCommand;
use elftal_common::runtime::{PlayerFlags, Role};
use elftal_common::settings;
use elftal_common::skills::{Decision, Run, Skills, Urgency, search_ball};
use elftal_common::world::{Mode, Team, World};

/// Shoots when he can, fetches the ball when he is nearest, and otherwise keeps his place.
pub struct Simple {
    skills: Skills,
}

impl Tactics for Simple {
    fn decide(&mut self, world: &World) -> Decision {
        let seat = world.me.shirt.index();
        let home = Point::new(
            -36.0 + 12.0 * (seat / 4) as f32,
            -21.0 + 14.0 * (seat % 4) as f32,
        );
        if world.mode == Mode::LineUp {
            return Decision::new(BodyCommand::Move(home), "line up");
        }
        if world.ball.lost {
            return search_ball(world);
        }
        let our_turn = matches!(world.mode, Mode::PlayOn | Mode::Restart(_, Team::Ours));
        if our_turn && world.ball_is_kickable() {
            let plan = self.skills.plan_kick(world, pitch::THEIR_GOAL, 2.5);
            return Decision::new(plan.command, "kick at the goal");
        }
        if our_turn && world.race.ours() == world.race.me {
            let meeting = self.skills.earliest_interception(world);
            return Decision::new(
                self.skills.meet(world, meeting, pitch::THEIR_GOAL),
                "fetch the ball",
            );
        }
        let place = home + (world.ball.position.value - Point::CENTRE) * Vec2::new(0.6, 0.2);
        Decision::new(
            self.skills.run(world, Run::to(place, 1.5, Urgency::Jog)),
            "keep my place",
        )
    }
}

/// The player, ready to join.
pub fn agent(setup: &Setup) -> Result<PlayerAgent<Simple>, settings::Error> {
    PlayerAgent::new(
        setup,
        Simple {
            skills: Skills::new(&setup.settings)?,
        },
    )
}

pub fn main() -> std::process::ExitCode {
    PlayerFlags::from_env(Role::Player).run(agent)
}
