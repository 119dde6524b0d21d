//! Measures what players believe against the truth, over self-play on the practice server.
//!
//! `cargo run --release --example perception -- --config no-talk.toml`

use std::cell::Cell;
use std::error::Error;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use elftal_common::agent::{Agent, Identity, PlayerAgent, Setup, Status, Tactics};
use elftal_common::geometry::{Metres, Point, Side};
use elftal_common::protocol::{Command, GlobalView, Message, PlayMode, Shirt, TeamName};
use elftal_common::runtime::Role;
use elftal_common::settings::Settings;
use elftal_common::skills::Decision;
use elftal_common::world::{Track, World};
use elftal_goalie::Keeper;
use elftal_player::FieldPlayer;
use elftal_sim::{Config, InProcessServer};

const NEAR: Metres = 20.0;
const VERY_NEAR: Metres = 10.0;
const MAX_PLAYER_ERROR: Metres = 5.0;
/// A call that took longer than this was interrupted by another process.
const INTERRUPTED: Duration = Duration::from_micros(500);
const LABELS: [&str; 5] = [
    "own position, m",
    "ball position, m",
    "ball velocity, m/cycle",
    "teammates, m",
    "opponents, m",
];

/// Print the mean errors of the players' beliefs, and the time that perceiving takes.
#[derive(argh::FromArgs)]
struct Args {
    /// a settings file for both teams
    #[argh(option)]
    config: Option<PathBuf>,
    /// how many matches, with seeds from 1 (default: 1)
    #[argh(option, default = "1")]
    matches: u64,
    /// the cycle at which each is broken off (default: 6000)
    #[argh(option, default = "6000")]
    cycles: u32,
}

#[derive(Clone, Copy, Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: f32) {
        self.sum += f64::from(value);
        self.count += 1.0;
    }

    fn value(self) -> f64 {
        self.sum / self.count
    }
}

/// What one player's tactics were last shown, and the time spent round and in them.
#[derive(Default)]
struct Probe {
    world: Cell<Option<World>>,
    in_tactics: Cell<Duration>,
    outside_tactics: Cell<Duration>,
}

struct Probed<'a, T>(T, &'a Probe);

impl<T: Tactics> Tactics for Probed<'_, T> {
    const KEEPER: bool = T::KEEPER;

    fn decide(&mut self, world: &World) -> Decision {
        let start = Instant::now();
        // The race for the ball and the offside lines are not perception: time them again to take them off.
        let mut copy = world.clone();
        let copied = Instant::now();
        copy.derive();
        let deriving = copied.elapsed();
        self.1.world.set(Some(copy));
        let decision = self.0.decide(world);
        self.1.in_tactics.set(start.elapsed() + deriving);
        decision
    }
}

impl<T: Agent> Agent for Probed<'_, T> {
    fn greeting(&self) -> Command {
        self.0.greeting()
    }

    fn receive(&mut self, message: &Message, now: Duration, out: &mut Vec<Command>) {
        let start = Instant::now();
        self.0.receive(message, now, out);
        let spent = start.elapsed().saturating_sub(self.1.in_tactics.take());
        self.1.outside_tactics.update(|before| before + spent);
    }

    fn status(&self) -> Status {
        self.0.status()
    }

    fn identity(&self) -> Option<Identity> {
        self.0.identity()
    }
}

fn probed<'a>(
    setup: &Setup,
    tactics: impl Tactics + 'a,
    probe: &'a Probe,
) -> Result<Box<dyn Agent + 'a>, Box<dyn Error>> {
    Ok(Box::new(Probed(
        PlayerAgent::new(setup, Probed(tactics, probe))?,
        probe,
    )))
}

fn score(world: &World, team: TeamName, truth: &GlobalView, errors: &mut [Mean; 5]) {
    let [own, ball, ball_velocity, mates, opponents] = errors;
    let is_me = |name, shirt| (name, shirt) == (team, world.me.shirt);
    let Some(me) = truth
        .players
        .iter()
        .find(|player| is_me(player.team, player.shirt))
    else {
        return;
    };
    let me = me.position.for_side(world.side);
    own.add(me.distance(world.me.position));
    let place = truth.ball.position.for_side(world.side);
    if me.distance(place) < NEAR {
        ball.add(place.distance(world.ball.position.value));
    }
    if me.distance(place) < VERY_NEAR {
        ball_velocity.add(
            truth
                .ball
                .velocity
                .for_side(world.side)
                .distance(world.ball.velocity.value),
        );
    }
    let miss = |place: Point, tracks: &[Track]| {
        tracks
            .iter()
            .map(|track| track.position.value.distance(place))
            .fold(MAX_PLAYER_ERROR, f32::min)
    };
    for player in truth
        .players
        .iter()
        .filter(|player| !is_me(player.team, player.shirt))
    {
        match player.position.for_side(world.side) {
            place if me.distance(place) >= NEAR => {}
            place if player.team == team => mates.add(miss(place, &world.mates)),
            place => opponents.add(miss(place, &world.opponents)),
        }
    }
}

fn play(
    settings: &Settings,
    seed: u64,
    cycles: u32,
    errors: &mut [Mean; 5],
    micros: &mut Mean,
) -> Result<(), Box<dyn Error>> {
    let teams: [TeamName; 2] = ["Left".parse()?, "Right".parse()?];
    let probes: [[Probe; Shirt::COUNT]; 2] = Default::default();
    let mut config = Config::seeded(seed);
    config.set("server::nr_extra_halfs=0")?;
    config.set("server::penalty_shoot_outs=false")?;
    let mut table = InProcessServer::new(&config, None)?;
    for side in Side::BOTH {
        let setup = Setup {
            team: teams[side.index()],
            settings: settings.clone(),
            seed,
            reconnect: None,
        };
        let [keeper, field @ ..] = &probes[side.index()];
        table.join(
            Role::Goalie,
            probed(&setup, Keeper::new(settings)?, keeper)?,
        )?;
        for probe in field {
            table.join(
                Role::Player,
                probed(&setup, FieldPlayer::new(settings)?, probe)?,
            )?;
        }
        table.join(Role::Coach, Box::new(elftal_coach::agent(&setup)?))?;
    }
    while table.step() && table.time().cycle < cycles {
        let truth = table.view();
        for probe in probes.as_flattened() {
            let (world, spent) = (probe.world.take(), probe.outside_tactics.take());
            if let (Some(world), PlayMode::PlayOn) = (world, table.mode()) {
                score(&world, teams[world.side.index()], &truth, errors);
                if spent < INTERRUPTED {
                    micros.add(spent.as_secs_f32() * 1e6);
                }
            }
        }
    }
    Ok(())
}

fn measure(args: Args) -> Result<(), Box<dyn Error>> {
    let settings = args
        .config
        .map_or_else(|| Ok(Settings::default()), Settings::load)?;
    let (mut errors, mut micros) = Default::default();
    for seed in 1..=args.matches.max(1) {
        play(&settings, seed, args.cycles, &mut errors, &mut micros)?;
    }
    for (label, error) in LABELS.iter().zip(errors) {
        println!("{label:<28}{:.4}", error.value());
    }
    println!("{:<28}{:.1}", "µs per player and cycle", micros.value());
    Ok(())
}

fn main() -> std::process::ExitCode {
    measure(argh::from_env()).map_or_else(
        |error| {
            eprintln!("perception: {error}");
            std::process::ExitCode::FAILURE
        },
        |()| std::process::ExitCode::SUCCESS,
    )
}
