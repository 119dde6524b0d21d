//! The parts that a match spends its time in, each on the beliefs of real play.

use std::hint::black_box;
use std::sync::mpsc::{Sender, channel};

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use elftal_common::agent::{Agent, Gaze, PlayerAgent, Setup, Tactics};
use elftal_common::geometry::Cycles;
use elftal_common::protocol::{BodyCommand, SenseBody, Shirt};
use elftal_common::runtime::Role;
use elftal_common::settings::Settings;
use elftal_common::skills::{Decision, Planner, Skills};
use elftal_common::talk::Talker;
use elftal_common::world::World;
use elftal_player::FieldPlayer;
use elftal_sim::{Config, InProcessServer};

const CYCLES: Cycles = 500;
const QUICK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../etc/styles/quick.toml");

/// A field player who hands over what he believes.
struct Informer(FieldPlayer, Option<Sender<World>>);

impl Tactics for Informer {
    fn decide(&mut self, world: &World) -> Decision {
        if let Some(beliefs) = &self.1 {
            beliefs.send(world.clone()).unwrap();
        }
        self.0.decide(world)
    }
}

fn play(settings: &Settings, beliefs: Option<&Sender<World>>) {
    let mut server = InProcessServer::new(&Config::seeded(1), None).unwrap();
    for team in ["Left", "Right"] {
        let setup = |seed: u64| Setup {
            team: team.parse().unwrap(),
            settings: settings.clone(),
            seed,
            reconnect: None,
        };
        let mut join = |role: Role, agent: Box<dyn Agent>| server.join(role, agent).unwrap();
        join(
            Role::Goalie,
            Box::new(elftal_goalie::agent(&setup(0)).unwrap()),
        );
        for seed in 1..Shirt::COUNT as u64 {
            let tactics = Informer(FieldPlayer::new(settings).unwrap(), beliefs.cloned());
            join(
                Role::Player,
                Box::new(PlayerAgent::new(&setup(seed), tactics).unwrap()),
            );
        }
        join(
            Role::Coach,
            Box::new(elftal_coach::agent(&setup(0)).unwrap()),
        );
    }
    while server.time().cycle < CYCLES && server.step() {}
}

/// Times `work` on each of `worlds`.
fn bench_on(
    criterion: &mut Criterion,
    name: &str,
    worlds: &mut [World],
    mut work: impl FnMut(&mut World),
) {
    let mut group = criterion.benchmark_group("decision");
    group.throughput(Throughput::Elements(worlds.len() as u64));
    group.bench_function(name, |bencher| {
        bencher.iter(|| worlds.iter_mut().for_each(&mut work))
    });
}

fn decisions(criterion: &mut Criterion) {
    let (settings, (sender, beliefs)) = (Settings::default(), channel());
    play(&settings, Some(&sender));
    let (mut on_the_ball, others): (Vec<World>, Vec<World>) =
        beliefs.try_iter().partition(World::ball_is_kickable);
    // About as many as the processor's cache holds in a match.
    let mut others: Vec<World> = others.into_iter().step_by(97).collect();
    let (skills, planner) = (
        Skills::new(&settings).unwrap(),
        Planner::new(&settings).unwrap(),
    );
    bench_on(criterion, "planner", &mut on_the_ball, |world| {
        black_box(planner.preview(&skills, world, |_| true));
    });
    bench_on(criterion, "race", &mut others, World::derive);
    let mut gaze = Gaze::new(&settings).unwrap();
    let (body, waiting) = (
        SenseBody::default(),
        Decision::new(BodyCommand::WAIT, "wait"),
    );
    bench_on(criterion, "gaze", &mut others, |world| {
        black_box(gaze.aim(world, &body, 0, &waiting, None));
    });
    let mut talker = Talker::new(&settings).unwrap();
    bench_on(criterion, "talk", &mut others, |world| {
        black_box((
            talker.speak(world, &waiting.command, None, None),
            talker.listen_to(world, None),
        ));
    });
}

fn matches(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("match");
    group
        .sample_size(10)
        .throughput(Throughput::Elements(CYCLES.into()));
    for (name, settings) in [
        ("default", Settings::default()),
        ("quick", Settings::load(QUICK).unwrap()),
    ] {
        group.bench_function(name, |bencher| bencher.iter(|| play(&settings, None)));
    }
}

criterion_group!(benches, decisions, matches);
criterion_main!(benches);
