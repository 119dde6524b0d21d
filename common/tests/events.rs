//! The protocol and runtime layer alone, on a simulated clock and a seeded network.

use std::collections::BTreeMap;
use std::time::Duration;

use elftal_common::agent::{Agent, Event, EventAgent, Reactions, Setup};
use elftal_common::protocol::{BodyCommand, Command, Message};
use elftal_common::runtime::feed;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

/// Turns in every cycle, and shows each event to a closure first.
struct Turner<F>(F);

impl<F: FnMut(Event)> Reactions for Turner<F> {
    fn react(&mut self, event: Event, out: &mut Vec<Command>) {
        self.0(event);
        if let Event::Deadline { .. } = event {
            out.push(Command::Body(BodyCommand::WAIT));
        }
    }
}

fn turner(watch: impl FnMut(Event)) -> impl Agent {
    EventAgent::with(&Setup::default(), Turner(watch)).unwrap()
}

fn answers(agent: &mut dyn Agent, messages: &[&str]) -> String {
    let mut out = Vec::new();
    for text in messages {
        feed(
            agent,
            Some(&text.parse().unwrap()),
            Duration::ZERO,
            &mut out,
        );
    }
    out.iter().map(Command::to_string).collect()
}

#[test]
fn events_come_in_order() {
    let mut names = Vec::new();
    let name = |event: Event| {
        format!("{event:?}")
            .split([' ', '('])
            .next()
            .map(String::from)
    };
    let messages = [
        "(server_param)",
        "(init l 2 play_on)",
        "(sense_body 1)",
        "(see 1)",
        "(see 1)",
        "(think)",
        "(sense_body 2)",
    ];
    answers(&mut turner(|event| names.extend(name(event))), &messages);
    assert_eq!(
        names.join(" "),
        "Sensed Joined NewCycle Sensed Sensed Sensed Deadline Sent LostCommand NewCycle Sensed"
    );
}

#[test]
fn a_panic_costs_one_cycle() {
    let mut first = true;
    let mut agent = turner(|event| {
        assert!(!(matches!(event, Event::Deadline { .. }) && std::mem::take(&mut first)));
    });
    let messages = [
        "(init l 2 play_on)",
        "(sense_body 1)",
        "(think)",
        "(sense_body 2)",
        "(think)",
    ];
    assert_eq!(answers(&mut agent, &messages), "(done)(turn 0)(done)");
}

/// Milliseconds on the way for each copy of a datagram.
type Network = fn(&mut Pcg32) -> Vec<u32>;

fn clean(_: &mut Pcg32) -> Vec<u32> {
    vec![1]
}

fn lossy(random: &mut Pcg32) -> Vec<u32> {
    let copies = match random.random_range(0..20) {
        0 => 0,
        1 => 2,
        _ => 1,
    };
    (0..copies).map(|_| random.random_range(1..=30)).collect()
}

const CYCLES: u32 = 3000;

/// The cycles in which no command of a player's arrived first, and those in which two did.
fn holes_and_clashes(network: Network, view: (&str, u32), slow_down: u32) -> (usize, usize) {
    let (mut agent, mut random) = (turner(|_| {}), Pcg32::seed_from_u64(1));
    let rules = format!("(server_param (slow_down_factor {slow_down}))");
    answers(&mut agent, &["(init l 2 play_on)", &rules]);
    let (step, mut turns) = (100 * slow_down, 0);
    let mut arrived = vec![0; CYCLES as usize + 2];
    let mut inbox = BTreeMap::<u32, Vec<Message>>::new();
    for millis in 0..CYCLES * step {
        let (index, now) = (millis / step, Duration::from_millis(millis.into()));
        if millis % step == 0 {
            turns += arrived[index.saturating_sub(1) as usize].min(1);
            // The clock stands still for a fifth of the time.
            let cycle = index / 100 * 80 + (index % 100).min(79);
            let body = format!(
                "(sense_body {cycle} (view_mode high {}) (turn {turns}))",
                view.0
            );
            let see = (index % view.1 == 0).then(|| format!("(see {cycle})"));
            for text in [body].into_iter().chain(see) {
                for delay in network(&mut random) {
                    inbox
                        .entry(millis + delay)
                        .or_default()
                        .push(text.parse().unwrap());
                }
            }
        }
        let mut out = Vec::new();
        for message in inbox.remove(&millis).unwrap_or_default() {
            agent.receive(&message, now, &mut out);
        }
        agent.wake(now, &mut out);
        for delay in out
            .iter()
            .filter_map(|_| network(&mut random).into_iter().min())
        {
            arrived[((millis + delay) / step) as usize] += 1;
        }
    }
    let count =
        |wanted: fn(&&u32) -> bool| arrived[..CYCLES as usize].iter().filter(wanted).count();
    (count(|count| **count == 0), count(|count| **count > 1))
}

#[test]
fn one_command_a_cycle_at_any_view_width_speed_and_loss() {
    for view in [("narrow", 1), ("normal", 2), ("wide", 3)] {
        for slow_down in [1, 3] {
            assert_eq!(holes_and_clashes(clean, view, slow_down), (0, 0));
            let (holes, clashes) = holes_and_clashes(lossy, view, slow_down);
            println!("{view:?} at 1/{slow_down} speed: {holes} holes, {clashes} clashes");
            // The network loses 5% of the commands, and 5% of the messages that open a cycle.
            assert!(holes * 100 < 10 * CYCLES as usize && clashes * 100 < CYCLES as usize);
        }
    }
}
