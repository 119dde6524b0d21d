//! On the RCSSServerMJ that `RCSSSERVERMJ` names.

use std::fs;
use std::process::{Child, Stdio};

use crate::browser::Browser;
use crate::player::{PLAYER, listen};
use crate::sandbox::{Sandbox, signal, wait_until};
use crate::stored::{copy_of, printed, version_1};

/// More than the bytes at the head of a recording.
const SETTINGS_SIZE: u64 = 350_000;

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn it_walks_by_noisy_and_late_landmarks_alone_and_its_recording_repeats() {
    let sandbox = version_1();
    sandbox.write("blind.toml", "locating.use_truth = false");
    let report =
        sandbox.json("humanoid drill walk -n 1 -c blind.toml --noise 1 --delay 1 --record kept");
    assert_eq!(report["successes"], 1, "{report}");
    assert!(report["fix_error_m"].as_f64().unwrap() < 0.3, "{report}");
    let rerun = printed(&sandbox, "humanoid rerun kept/walk-1.humanoid");
    assert!(rerun.contains("re-ran as recorded"), "{rerun}");
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn it_stands_up_from_front_and_back() {
    let sandbox = version_1();
    let report = sandbox.json("humanoid drill stand-up -n 2");
    assert_eq!(report["successes"], 2, "{report}");
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn a_match_has_two_halves_and_leaves_a_page() {
    let sandbox = version_1();
    let outcome = sandbox.json("humanoid match --players 1 --seconds 3 --against standing");
    assert_eq!(outcome["page"], "matches/1/match.html");
    assert!(outcome["decisions"].as_u64().unwrap() > 300, "{outcome}");
    assert_eq!(sandbox.processes(), []);
    let mut browser = Browser::start(&sandbox.path("profile"));
    browser.open(&sandbox.path("matches/1/match.html"), "4");
    assert_eq!(browser.text("h1"), "Elftal 0 : 0 Standing");
    assert_eq!(browser.text("#clock"), "0:04");
    assert_eq!(browser.eval("robots.children.length"), 2);
    assert!(browser.text("#events").contains("Standing: kick-off"));
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn a_packed_team_plays_as_another_team_and_one_that_fails_is_quoted() {
    let sandbox = version_1();
    sandbox.text("humanoid pack team");
    assert!(sandbox.refusal("humanoid pack team").contains("team/"));
    let short = "humanoid match --players 1 --seconds 6 --halves 1 --against";
    let outcome = sandbox.json(&format!("{short} team"));
    assert_eq!(outcome["lost"].as_array().unwrap().len(), 0, "{outcome}");
    assert!(
        outcome["by_team"][0]["fastest_walk"].as_f64() > Some(0.5),
        "{outcome}"
    );
    sandbox.write("team/start-command", "echo no such robot >&2; exit 3");
    let said = sandbox.refusal(&format!("{short} team"));
    assert!(
        said.contains("status: 3") && said.contains("no such robot"),
        "{said}"
    );
    assert_eq!(sandbox.processes(), []);
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn a_robot_that_starts_before_its_server_joins_it() {
    const MANY_CYCLES: u64 = SETTINGS_SIZE + 100_000;
    let sandbox = version_1();
    let [agents, monitors] = [listen(), listen()].map(|(_, port)| port);
    let mut player = sandbox.command(PLAYER);
    player.args(["-p", &agents, "--record", "early.humanoid"]);
    let mut player = player.spawn().unwrap();
    let mut server = sandbox.command(std::env::var_os("RCSSSERVERMJ").unwrap());
    server.args(["--no-render", "--aport", &agents, "--mport", &monitors]);
    let mut server = server.stderr(Stdio::null()).spawn().unwrap();
    wait_until("it plays", || {
        assert_eq!(player.try_wait().unwrap(), None);
        fs::metadata(sandbox.path("early.humanoid")).is_ok_and(|it| it.len() > MANY_CYCLES)
    });
    server.kill().and_then(|()| server.wait()).unwrap();
    assert_eq!(player.wait().unwrap().code(), Some(1));
}

/// A match whose kick-off has been given.
fn under_way(sandbox: &Sandbox) -> Child {
    const PAST_THE_KICK_OFF: u64 = SETTINGS_SIZE + 800_000;
    let mut elftal = sandbox.elftal("humanoid match --players 1 --record --out logs");
    let elftal = elftal.stderr(Stdio::piped()).spawn().unwrap();
    let size = || fs::metadata(sandbox.path("logs/half-1/Elftal-2.humanoid")).map(|it| it.len());
    wait_until("they play", || {
        size().is_ok_and(|it| it > PAST_THE_KICK_OFF)
    });
    elftal
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn a_match_that_is_broken_off_leaves_its_page_and_no_process() {
    for (kills_server, code, expected) in [(false, 130, "interrupted"), (true, 1, "the server")] {
        let sandbox = version_1();
        let elftal = under_way(&sandbox);
        let mut processes = sandbox.processes().into_iter();
        let server = processes.find(|(_, program)| program.to_string_lossy().contains("python"));
        match kills_server {
            true => signal("KILL", server.unwrap().0.into()),
            false => signal("INT", elftal.id().into()),
        }
        let output = elftal.wait_with_output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(code), "{said}");
        assert!(said.contains(expected), "{said}");
        assert_eq!(sandbox.processes(), []);
        assert!(sandbox.path("logs/match.html").is_file());
    }
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn the_body_is_measured_and_plays_a_users_motion() {
    let sandbox = version_1();
    for task in ["stand", "kick", "side"] {
        let text = printed(&sandbox, &format!("humanoid measure {task} -n 2"));
        assert!(text.starts_with("2 of 2 succeeded"), "{task}: {text}");
    }
    let text = printed(&sandbox, "humanoid play motions/wave.xml --trace wave.txt");
    assert!(text.starts_with("after 1.50 s"), "{text}");
    let tilt: u8 = text.split(' ').nth_back(1).unwrap().parse().unwrap();
    assert!(tilt < 20, "{text}");
    assert_eq!(sandbox.read("wave.txt").lines().count(), 75);
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn the_optimiser_mends_spoilt_numbers() {
    let sandbox = version_1();
    let spoilt = "[pass_kick]\nstrike_time = 0.06 # [0.04, 0.22] too hard\n";
    sandbox.write("mine/body.toml", spoilt);
    let search =
        "humanoid optimise pass mine --generations 4 --population 6 --trials 1 --spread 0.3";
    let text = printed(&sandbox, search);
    assert!(text.ends_with("wrote mine/body.toml\n"), "{text}");
    let mended = sandbox.read("mine/body.toml");
    assert!(
        mended != spoilt && mended.ends_with("too hard\n"),
        "{mended}"
    );
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn it_holds_its_speed_forwards_and_sideways() {
    let sandbox = version_1();
    for drill in ["sprint", "sidestep"] {
        let report = sandbox.json(&format!("humanoid drill {drill} -n 1"));
        assert_eq!(report["successes"], 1, "{report}");
    }
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn the_stored_settings_still_score() {
    let report = version_1().json("humanoid drill score -n 1 -c .");
    assert_eq!(report["successes"], 1, "{report}");
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn learning_mends_a_reflex_that_does_nothing_and_goes_on_where_it_stopped() {
    let sandbox = version_1();
    let idle = serde_json::json!({"version": 1, "layers": [{"weights": vec![0; 80 * 18], "biases": vec![0; 18]}]});
    sandbox.write("mine/reflexes/walk.json", &idle.to_string());
    let learn = "humanoid learn walk mine --trials 12 --rounds";
    sandbox.text(&format!("{learn} 1 --afresh"));
    assert!(
        sandbox
            .refusal(&format!("{learn} 1 --afresh"))
            .contains("holds earlier learning")
    );
    let text = printed(&sandbox, &format!("{learn} 20"));
    assert!(text.ends_with("wrote mine/reflexes/walk.json\n"), "{text}");
    assert!(
        sandbox
            .read("mine/learning/walk.json")
            .contains("\"rounds\":21")
    );
    assert!(printed(&sandbox, "check mine").contains("no mistakes"));
}

#[test]
#[ignore = "needs Chromium, and the 3D server; name it in RCSSSERVERMJ"]
fn stored_learning_goes_on() {
    let sandbox = copy_of("reflexes/version-1");
    sandbox.text("humanoid learn kick . --rounds 1 --trials 4");
    assert!(sandbox.read("learning/kick.json").contains("\"rounds\":8"));
}
