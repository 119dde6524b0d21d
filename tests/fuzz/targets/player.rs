//! A field player and a keeper, given any messages, one a line: neither panics.
#![no_main]

use std::sync::LazyLock;
use std::time::Duration;

use elftal_common::agent::{Agent, Setup};
use elftal_common::protocol::Message;

static SETUP: LazyLock<Setup> = LazyLock::new(Setup::default);

libfuzzer_sys::fuzz_target!(|text: &str| {
    let lines = ["(init l 7 play_on)"].into_iter().chain(text.lines());
    let messages: Vec<Message> = lines.filter_map(|line| line.parse().ok()).collect();
    let agents: [&mut dyn Agent; 2] = [
        &mut elftal_player::agent(&SETUP).unwrap(),
        &mut elftal_goalie::agent(&SETUP).unwrap(),
    ];
    for agent in agents {
        for message in messages.iter().chain([&Message::Think]) {
            agent.receive(message, Duration::ZERO, &mut Vec::new());
        }
    }
});
