//! Lost datagrams and players who come back, as processes, on the server that `RCSSSERVER` names or else on the practice server.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use elftal_common::geometry::Side;
use elftal_common::runtime::recording::Reader;
use elftal_common::world::World;
use rustix::process::Signal;

use crate::ground::{Client, Ground};
use crate::lost::opening::{COACHS_OPENING, PLAYERS_OPENING, assert_eleven, have_the_same_rules};
use crate::probe::probed;
use crate::process::{COACH, GOALIE, PLAYER, Process, settings_file};
use crate::relay::Relay;
use crate::wire::{PLAN, Wire};

/// An agent of `Ours` that leaves the recording `name`.
fn start(ground: &Ground, program: &str, port: u16, name: &str, flags: &[&str]) -> Process {
    let (config, record) = (
        ground.folder.path().join("my settings.toml"),
        ground.folder.path().join(name),
    );
    if !config.exists() {
        settings_file(ground.folder.path(), PLAN);
    }
    let usual = [
        "-t",
        "Ours",
        "-c",
        config.to_str().unwrap(),
        "--record",
        record.to_str().unwrap(),
    ];
    Process::agent(program, port, &[&usual, flags].concat())
}

/// Ends a player, and gives his last beliefs and all his commands, from his recording.
fn debrief(ground: &Ground, player: Process, name: &str) -> (World, String) {
    player.signal(Signal::TERM);
    player.ending().assert_clean();
    let recording = Reader::open(ground.folder.path().join(name)).unwrap();
    let (mut agent, beliefs) = probed(recording.header.role, &recording.header.setup());
    let commands = recording.map(|entry| {
        assert_eq!(entry.replay(agent.as_mut()), entry.commands);
        entry.commands
    });
    let commands = commands.collect();
    (beliefs.world(), commands)
}

/// Each player loses a different datagram, and the coach this one.
fn assert_lines_up(coach_loses: &str, rotation: usize) {
    let (mut ground, mut relay) = (Ground::new("ball_decay=0.93"), Relay::new(0));
    let losses = PLAYERS_OPENING.iter().cycle().skip(rotation).take(11);
    let wires: Vec<_> = losses
        .chain([&coach_loses])
        .map(|text| Arc::new(Mutex::new(Wire::losing(text))))
        .collect();
    let gates = [ground.ports.player(); 11]
        .into_iter()
        .chain([ground.ports.coach()]);
    let ports: Vec<_> = gates
        .zip(&wires)
        .map(|(gate, wire)| relay.wire_to(gate, wire))
        .collect();
    let stop = Arc::new(AtomicBool::new(false));
    let stopped = Arc::clone(&stop);
    std::thread::spawn(move || relay.run(&stopped));
    let mut players = vec![start(&ground, GOALIE, ports[0], "0", &[])];
    ground.play_until("the keeper", |ground| ground.ours().count() == 1);
    players
        .extend((1..11).map(|index| start(&ground, PLAYER, ports[index], &index.to_string(), &[])));
    ground.play_until("the team", |ground| ground.ours().count() == 11);
    let coach = start(&ground, COACH, ports[11], "coach", &[]);
    let chosen = || wires[11].lock().unwrap().chosen_types();
    ground.play_until(coach_loses, |_| !chosen().contains(&None));
    ground.play(35);
    ground.trainer.send("(start)");
    ground.play(5);
    let types = chosen();
    assert_eleven(&types, coach_loses);
    let debriefed = (0..).zip(players).map(|(index, player)| {
        player.signal(Signal::TERM);
        (format!("{index}"), player)
    });
    let debriefed: Vec<_> = debriefed.collect();
    let worlds: Vec<_> = debriefed
        .into_iter()
        .map(|(name, player)| debrief(&ground, player, &name).0)
        .collect();
    coach.signal(Signal::TERM);
    let (ending, lacks_rule) = (
        coach.ending(),
        coach_loses.contains("_param") || coach_loses.contains("(id "),
    );
    assert_eq!(
        ending.complaints().len(),
        usize::from(lacks_rule),
        "{ending:?}"
    );
    stop.store(true, Ordering::Relaxed);
    for (world, wire) in worlds.iter().zip(&wires) {
        assert_eq!(wire.lock().unwrap().lose, None);
        assert_eq!(Some(world.me.kind.0), types[world.me.shirt.index()]);
        // What the coach has lost too he cannot pass on.
        assert!(
            lacks_rule || have_the_same_rules(world, &worlds[0]),
            "{coach_loses}"
        );
    }
    assert_eq!(wires[11].lock().unwrap().lose, None);
}

#[test]
fn a_team_that_loses_twelve_different_datagrams_lines_up() {
    assert_lines_up("> (eye on)", 0);
}

#[test]
#[ignore = "slow: eleven more starts of a whole team"]
fn slow_a_team_lines_up_whichever_datagram_its_coach_loses() {
    for (rotation, text) in COACHS_OPENING.into_iter().enumerate() {
        assert_lines_up(text, rotation);
    }
}

/// A keeper, a seat of protocol 18 that is left at once, two more players and a coach, at 2-2 before their kick-in.
fn short_team() -> (Ground, Vec<Process>) {
    let mut ground = Ground::new("start_goal_l=2 start_goal_r=2 drop_ball_time=0");
    let (port, coach_port) = (ground.ports.player(), ground.ports.coach());
    let mut agents = vec![start(&ground, GOALIE, port, "keeper", &[])];
    ground.play_until("the keeper", |ground| ground.ours().count() == 1);
    Client::join(port, "(init Ours (version 18))").send("(bye)");
    Client::join(port, "(init Theirs (version 19))").send("(bye)");
    agents.extend(["a", "b"].map(|name| start(&ground, PLAYER, port, name, &[])));
    agents.push(start(&ground, COACH, coach_port, "coach", &[]));
    let coach = ground.folder.path().join("coach");
    ground.play_until("the team", |ground| {
        ground.ours().count() == 3 && coach.exists()
    });
    ground.play(20);
    ground.trainer.send("(start)");
    stop_play(&mut ground);
    (ground, agents)
}

fn stop_play(ground: &mut Ground) {
    ground.trainer.send("(change_mode kick_in_r)");
    ground.trainer.send("(move (ball) -10 34 0 0 0)");
    ground.play(5);
}

fn reconnect(ground: &mut Ground, program: &str, shirt: &str) -> Process {
    let flags = ["--reconnect", shirt];
    let player = start(ground, program, ground.ports.player(), shirt, &flags);
    ground.play_until("his return", |ground| {
        ground
            .ours()
            .any(|player| player.shirt.to_string() == shirt)
    });
    player
}

/// The flagged keepers who stand in our penalty area.
fn in_goal(ground: &Ground) -> Vec<u8> {
    let keepers = ground
        .ours()
        .filter(|player| player.goalie && player.position.for_side(Side::Left).x < -44.0);
    keepers.map(|keeper| keeper.shirt.number()).collect()
}

#[test]
fn a_reconnected_player_has_his_seats_protocol_the_score_and_the_plan() {
    let (mut ground, _agents) = short_team();
    let player = reconnect(&mut ground, PLAYER, "2");
    ground.play(20);
    ground.trainer.send("(change_mode play_on)");
    ground.trainer.send("(move (ball) 52 0 0 2 0)");
    ground.play(10);
    let (world, commands) = debrief(&ground, player, "2");
    assert_eq!(
        (world.lead, world.advice.formation.as_deref()),
        (1, Some("5-3-2"))
    );
    assert!(
        commands.contains("(dash ")
            && !commands.contains("(dash (")
            && !commands.contains("gaussian")
    );
}

#[test]
fn a_dead_keeper_gets_a_stand_in_and_comes_back_through_the_field_players_program() {
    let (mut ground, mut agents) = short_team();
    drop(agents.remove(0));
    ground.play_until("a stand-in", |ground| {
        matches!(in_goal(ground)[..], [3 | 4])
    });
    let keeper = reconnect(&mut ground, PLAYER, "1");
    ground.play_until("the keeper alone in goal", |ground| in_goal(ground) == [1]);
    let (world, commands) = debrief(&ground, keeper, "1");
    assert!(world.me.keeper && commands.contains("(gaussian_see)"));
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn a_keeper_who_is_sent_off_on_rcssserver_gets_a_stand_in() {
    // Only its monitors can show a card.
    std::env::var("RCSSSERVER").expect("RCSSSERVER names the server");
    let (mut ground, mut agents) = short_team();
    let monitor = Client::join(ground.ports.player(), "(dispinit version 4)");
    monitor.send("(dispcard 1 1 red)");
    ground.play_until("a stand-in", |ground| {
        matches!(in_goal(ground)[..], [3 | 4])
    });
    agents.remove(0).ending().assert_clean();
}
