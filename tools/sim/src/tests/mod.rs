//! The rules, played out in small scenes. Commands and messages are written as on the wire.

mod clients;
mod hostile;
mod network;
mod referee;
mod sessions;
mod shoot_out;

use elftal_common::geometry::{Point, Side};
use elftal_common::protocol::Command;

use crate::config::Config;
use crate::simulation::{ClientId, ClientKind, Simulation};

/// Shirt 1 keeps goal. The left team is `L` and the right one `R`.
const L1: ClientId = ClientId::Player(0);
const L2: ClientId = ClientId::Player(1);
const L3: ClientId = ClientId::Player(2);
const R1: ClientId = ClientId::Player(11);
const R2: ClientId = ClientId::Player(12);
const COACH: ClientId = ClientId::Coach(Side::Left);

fn commands(text: &str) -> Vec<Command> {
    let mut commands = Vec::new();
    Command::parse_all(text, &mut commands).unwrap();
    commands
}

fn config(options: &str) -> Config {
    let mut config = Config::seeded(1);
    options
        .split_whitespace()
        .for_each(|option| config.set(option).unwrap());
    config
}

struct Scene {
    simulation: Simulation,
}

impl Scene {
    /// Three a side of the default type with no noise, a coach and a trainer, before the kick-off.
    fn waiting(options: &str) -> Self {
        let quiet = "server::coach_w_referee=on server::player_rand=0 server::ball_rand=0 \
                     server::kick_rand=0 player::allow_mult_default_type=on";
        let mut scene = Self {
            simulation: Simulation::new(&config(&format!("{quiet} {options}"))),
        };
        for team in ["L", "R"] {
            for role in ["(goalie)", "", ""] {
                scene
                    .join(
                        ClientKind::Player,
                        &format!("(init {team} (version 19){role})"),
                    )
                    .unwrap();
            }
        }
        scene
            .join(ClientKind::Coach, "(init L (version 19))")
            .unwrap();
        scene
            .join(ClientKind::Trainer, "(init (version 19))")
            .unwrap();
        scene.simulation.outbox.clear();
        scene
    }

    /// In open play, with the keepers in their goals and the rest out of the way.
    fn playing(options: &str) -> Self {
        let mut scene = Self::waiting(options);
        scene.train(
            "(start)(change_mode play_on)(move (player L 1) -50 0 0)(move (player R 1) 50 0 180)",
        );
        scene.wait(1).calls();
        scene
    }

    fn join(&mut self, client_kind: ClientKind, greeting: &str) -> Result<ClientId, &'static str> {
        self.simulation.join(client_kind, &commands(greeting)[0])
    }

    fn send(&mut self, client_id: ClientId, text: &str) -> &mut Self {
        commands(text)
            .iter()
            .for_each(|command| self.simulation.command(client_id, command));
        self
    }

    fn train(&mut self, text: &str) -> &mut Self {
        self.send(ClientId::Trainer, text)
    }

    fn wait(&mut self, steps: u32) -> &mut Self {
        for _ in 0..steps {
            self.simulation.step();
            self.simulation.finish_step();
            self.simulation.sense();
        }
        self
    }

    /// The referee's calls since the last time of asking.
    fn calls(&mut self) -> String {
        let remarks = std::mem::take(&mut self.simulation.remarks);
        let calls = remarks
            .iter()
            .filter_map(|(_, remark)| remark.strip_prefix("(referee ")?.strip_suffix(')'));
        calls.collect::<Vec<_>>().join(" ")
    }

    /// What `client_id` has been sent that starts with `head`, since the last time of asking.
    fn mail(&mut self, client_id: ClientId, head: &str) -> Vec<String> {
        let own = self
            .simulation
            .outbox
            .extract_if(.., |(to, _)| *to == client_id);
        own.map(|(_, message)| message.to_string())
            .filter(|text| text.starts_with(head))
            .collect()
    }

    #[track_caller]
    fn assert_ball_at(&self, x: f32, y: f32) {
        let ball = self.simulation.ball.position;
        assert!(ball.distance(Point::new(x, y)) < 0.01, "{ball:?}");
    }
}
