use elftal_common::world::Team;
use elftal_trainer::{Episode, EpisodeReader};

use crate::sandbox::{Sandbox, json, succeed};

fn episodes(sandbox: &Sandbox, folder: &str) -> Vec<Episode> {
    let file = sandbox.path(folder).join("drill.episodes");
    EpisodeReader::open(&file)
        .unwrap()
        .map(Result::unwrap)
        .collect()
}

/// The targets, which players cannot move, must be those of the in-process drill.
fn assert_same_drill_as_in_process(server: &[&str]) {
    let sandbox = Sandbox::new();
    let mut command = sandbox.elftal("drill dribble -n 3 --seed 4 --json --out udp");
    assert_eq!(json(&succeed(command.args(server)))["episodes"], 3);
    sandbox.json("drill dribble -n 3 --seed 4 --in-process --out inside");
    let targets = |folder| -> Vec<_> {
        episodes(&sandbox, folder)
            .iter()
            .map(|episode| episode.target)
            .collect()
    };
    assert_eq!(targets("udp"), targets("inside"));
    // rcssserver's noise has no seed, so one episode may fall short; all three do not stay at the start.
    let gains_ground = |episode: &Episode| {
        let gap = |cycle: usize| episode.states[cycle].ball.distance(episode.target.unwrap());
        gap(episode.states.len() - 1) < gap(0) - 5.0
    };
    assert!(episodes(&sandbox, "udp").iter().any(gains_ground));
    let commands = sandbox.read("udp/match.rcl");
    assert!(commands.contains("Elftal_11: (kick") && !commands.contains("Elftal_10: (turn"));
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn a_pupil_drills_on_the_practice_server() {
    assert_same_drill_as_in_process(&[]);
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn a_pupil_drills_on_rcssserver() {
    let server = crate::sandbox::rcssserver();
    assert_same_drill_as_in_process(&["--server", &server]);
}

#[test]
fn one_seed_gives_identical_episodes_in_process() {
    let sandbox = Sandbox::new();
    let played = |seed: u32| {
        sandbox.json(&format!(
            "drill finish -n 10 --in-process --seed {seed} --out logs"
        ));
        episodes(&sandbox, "logs")
    };
    let first = played(1);
    assert_eq!((first.len(), &first), (10, &played(1)));
    assert_ne!(first, played(2));
    let participants = first[9].states[0]
        .players
        .iter()
        .map(|player| (player.team, player.shirt.number()));
    assert!(participants.eq([(Team::Ours, 11), (Team::Theirs, 1)]));
}

#[test]
fn a_logged_moment_is_played_again_from_the_other_side() {
    let sandbox = Sandbox::new();
    sandbox.json("drill one-on-one -n 1 --in-process --out first");
    let original = &episodes(&sandbox, "first")[0];
    let text = succeed(&mut sandbox.elftal(&format!(
        "scenario first/match.rcg {} --ours right",
        original.start + 5
    )));
    sandbox.write("moment.toml", &String::from_utf8(text.stdout).unwrap());
    sandbox.json("drill moment.toml -n 1 --in-process --out second --html page.html");
    let (then, again) = (
        &original.states[5],
        &episodes(&sandbox, "second")[0].states[0],
    );
    assert!((then.ball.x + again.ball.x).abs() < 3.0 && again.ball.x < -5.0);
    assert_eq!(again.players[0].shirt.number(), 1);
    assert!(sandbox.read("page.html").contains("<script"));
}

#[test]
fn mistakes_are_named() {
    let sandbox = Sandbox::new();
    sandbox.team("them", "exit 1");
    assert!(
        sandbox
            .refusal("drill finnish")
            .contains("did you mean `finish`")
    );
    assert!(sandbox.refusal("drill kick -n 0").contains("between 1 and"));
    assert!(
        sandbox
            .refusal("drill kick --ours them")
            .contains("tournament folder")
    );
    assert!(
        sandbox
            .refusal("drill finish --theirs them")
            .contains("agent 1 of them")
    );
    assert!(
        sandbox
            .refusal("drill kick --in-process server::half_time=1")
            .contains("ended after")
    );
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn thousands_of_resets_with_fullstate_stop_nobody() {
    let report = Sandbox::new().json(
        "drill finish -n 2000 --in-process server::fullstate_l=true server::fullstate_r=true",
    );
    assert_eq!(report["episodes"], 2000);
    assert!(report["successes"].as_u64().unwrap() > 1000, "{report}");
}

#[test]
fn the_keeper_catches_in_a_scramble_but_never_against_the_rules() {
    let report = Sandbox::new().json("drill scramble -n 1500 --in-process");
    let endings = &report["endings"];
    assert!(endings["free_kick_l"].as_u64() > Some(20), "{endings}");
    assert_eq!(report["successes"], 1500, "{endings}");
}

#[test]
fn a_drills_log_ends_with_the_final_whistle() {
    let sandbox = Sandbox::new();
    sandbox.json("drill finish -n 2 --in-process --out d");
    let report = sandbox.json("review d/match.rcg");
    assert_eq!(report["warnings"], serde_json::json!([]));
}
