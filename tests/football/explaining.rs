//! What a player tells someone who is debugging him.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::time::Duration;

use elftal_common::agent::{Agent, Explanation, Identity, Setup, Status};
use elftal_common::geometry::Side;
use elftal_common::protocol::{Command, Message};
use elftal_common::runtime::Role;
use elftal_common::settings::Settings;
use elftal_common::world::{Shape, World};
use elftal_sim::{Config, InProcessServer};

use crate::pitch::{name, shirt};

type Decisions = RefCell<Vec<(String, Option<Explanation>)>>;

struct Questioned<'a, A>(A, &'a Decisions);

impl<A: Agent> Agent for Questioned<'_, A> {
    fn greeting(&self) -> Command {
        self.0.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        self.0.receive(message, now, out);
        if let Some(Command::Body(command)) = out.first() {
            self.1
                .borrow_mut()
                .push((command.to_string(), self.0.explanation()));
        }
    }

    fn status(&self) -> Status {
        self.0.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.0.identity()
    }
}

/// The left team's commands in a short match, with any explanations.
fn play(explained: bool) -> (Vec<String>, Vec<Option<Explanation>>) {
    let decisions = [Decisions::default(), Decisions::default()];
    let mut server = InProcessServer::new(&Config::seeded(1), None).unwrap();
    for (side, decisions) in Side::BOTH.into_iter().zip(&decisions) {
        for seed in 0..11 {
            let setup = Setup {
                team: name(side),
                seed,
                ..Setup::default()
            };
            let mut agent = elftal_player::agent(&setup).unwrap();
            if explained && side == Side::Left {
                agent.start_explaining();
            }
            server
                .join(Role::Player, Box::new(Questioned(agent, decisions)))
                .unwrap();
        }
    }
    while server.time().cycle < 250 && server.step() {}
    decisions[0].take().into_iter().unzip()
}

#[test]
fn a_watched_player_explains_himself_and_plays_as_an_unwatched_one() {
    let (commands, explanations) = play(true);
    let (unwatched_commands, nothing) = play(false);
    assert!(commands == unwatched_commands && nothing.iter().all(Option::is_none));
    let order: Vec<String> = Settings::default()
        .section("tactics.behaviours.order")
        .unwrap();
    let mut layers = BTreeSet::new();
    for explanation in explanations.into_iter().map(Option::unwrap) {
        let (line, asked) = (explanation.to_string(), explanation.declined.len());
        assert!(
            line.len() < 100 && line.contains(&explanation.reason),
            "{line}"
        );
        assert_eq!(explanation.declined, order[..asked]);
        assert_eq!(explanation.behaviour.as_ref(), Some(&order[asked]));
        layers.extend(explanation.shapes.into_iter().map(|(layer, _)| layer));
    }
    assert_eq!(
        Vec::from_iter(layers),
        ["ground", "interception", "marking", "pass lanes"]
    );
}

#[test]
fn a_shape_is_not_even_made_while_nobody_looks() {
    let world = World::new(Side::Left, shirt(7), false);
    let mut made = false;
    world.draw("mine", || {
        made = true;
        Shape::Point(world.me.position)
    });
    assert!(!made);
}
