//! Files as users stored them. They never change: a new version of a format gets a new folder.

use elftal_humanoid::runtime::Figures;
use elftal_humanoid::runtime::recording::Reader;

use crate::sandbox::{Sandbox, succeed};

pub fn version_1() -> Sandbox {
    copy_of("humanoid/version-1")
}

pub fn copy_of(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let files = format!("{}/tests/stored/{folder}/.", env!("CARGO_MANIFEST_DIR"));
    succeed(sandbox.command("cp").args(["-R", &files, "."]));
    sandbox
}

pub fn printed(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.elftal(arguments)).stdout).unwrap()
}

#[test]
fn every_settings_key_is_still_known() {
    assert_eq!(
        printed(&version_1(), "check ."),
        ". holds the humanoid's settings, with no mistakes.\n"
    );
}

#[test]
fn a_retired_key_gets_a_notice() {
    let said = succeed(&mut version_1().elftal("check player.toml")).stderr;
    let said = String::from_utf8_lossy(&said);
    assert!(
        said.contains("`aiming.shot_range` no longer has any effect"),
        "{said}"
    );
}

#[test]
fn a_reflex_still_opens() {
    assert_eq!(
        printed(&copy_of("reflexes/version-1"), "check reflexes/kick.json"),
        "reflexes/kick.json holds a reflex of the humanoid, with no mistakes.\n"
    );
}

#[test]
fn the_three_kinds_of_motion_still_say_the_same() {
    let sandbox = version_1();
    let [own, phases, webots] = ["toml", "xml", "motion"]
        .map(|ending| printed(&sandbox, &format!("humanoid convert motions/wave.{ending}")));
    let bend = "seconds = 0.250\nleft_elbow_yaw = -45.0\n";
    assert!(own.contains(bend), "{own}");
    assert_eq!(phases, own);
    // In a Webots file the shoulder does not wait for the elbow.
    assert_eq!(webots.replace("left_shoulder_roll = 26.3\n", ""), own);
}

#[test]
fn a_recording_and_its_figures_open_whole() {
    let sandbox = version_1();
    let mut reader = Reader::open(&sandbox.path("player.humanoid")).unwrap();
    reader.config().unwrap();
    let answered = reader
        .by_ref()
        .filter(|(_, answer)| answer.contains("(lle4 "));
    assert_eq!((answered.count(), reader.was_cut_short()), (10, false));
    let figures: Figures = serde_json::from_str(&sandbox.read("figures.json")).unwrap();
    assert_eq!(figures.summary().decisions, 10);
}

#[test]
fn a_motion_of_the_nao_opens_with_a_warning_that_says_what_is_left_out() {
    let sandbox = Sandbox::new();
    let text = "#WEBOTS_MOTION,V1.0,LHipYawPitch,LAnklePitch\n00:00:800,Down,0,-1.1";
    sandbox.write("squat.motion", text);
    let output = succeed(&mut sandbox.elftal("humanoid convert squat.motion"));
    let warning = String::from_utf8_lossy(&output.stderr);
    let told = [
        "for the Nao",
        "left out: LHipYawPitch",
        "reach: left_ankle_pitch",
    ];
    assert!(told.iter().all(|it| warning.contains(it)), "{warning}");
}
