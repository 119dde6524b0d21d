//! Settings and recordings.

use std::fs;
use std::path::{Path, PathBuf};

use elftal_humanoid::config::check;
use elftal_humanoid::runtime::recording::{Reader, Recorder};
use elftal_humanoid::{Config, Humanoid};

use crate::wire::{MESSAGE, identity};

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// What `elftal check` says of a file called `mine.toml`, without the folder.
fn checked(text: &str) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(if text.starts_with('<') {
        "mine.xml"
    } else if text.starts_with("#WEBOTS") {
        "mine.motion"
    } else {
        "mine.toml"
    });
    fs::write(&path, text).unwrap();
    let said = check(&path)?.map_or_else(|error| error.to_string(), str::to_owned);
    Some(said.replace(&format!("{}/", folder.path().display()), ""))
}

#[test]
fn each_kind_of_file_is_known_by_its_content_and_the_2d_teams_are_left_alone() {
    for (name, text) in Config::default().files() {
        let expected = match name.as_str() {
            "player.toml" => "the humanoid's settings",
            "formation.toml" => "a formation of humanoids",
            "body.toml" => "the settings of the humanoid's body",
            _ if name.starts_with("reflexes/") => "a reflex of the humanoid",
            _ => "a motion",
        };
        assert_eq!(checked(&text).as_deref(), Some(expected), "{name}");
    }
    for (name, text) in elftal_common::settings::built_in_files() {
        assert_eq!(checked(text), None, "{name}");
    }
    assert!(check(&in_checkout("etc")).is_none());
    assert!(check(&in_checkout("etc/humanoid")).unwrap().is_ok());
}

#[test]
fn a_mistake_is_named_with_its_file() {
    let error = |text: &str| checked(text).unwrap();
    assert_eq!(
        error("[teamwork]\nslot = 0"),
        "mine.toml:2: `teamwork.slot` must be between 1 and 25, not 0"
    );
    assert!(error("[locating]\nuse_trut = false").ends_with("did you mean `locating.use_truth`?"));
    assert!(error("version = 2\n[locating]").contains("`version` must be between 1 and 1"));
    let formation = &Config::default().files()["formation.toml"];
    let changed = |from, to| error(&formation.replacen(from, to, 1));
    assert_eq!(
        changed("[-6, 0]", "[-5, 0]"),
        "mine.toml: `kick_off.theirs`: [-5, 0] is in the centre circle"
    );
    assert_eq!(
        changed("[-26.5, 0], ", ""),
        "mine.toml: `kick_off.ours` needs 7 places, not 6"
    );
    assert!(changed("[-26.5, 0]", "[26.5, 0]").ends_with("not in our half"));
}

#[test]
fn a_bodys_file_is_checked_with_the_motions_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let [body, motions, dive] =
        ["mine.toml", "motions", "motions/dive.xml"].map(|name| folder.path().join(name));
    let error = |path: &Path| check(path).unwrap().unwrap_err().to_string();
    fs::write(&body, "motions.dive_file = 'motions/dive.xml'").unwrap();
    assert!(error(&body).contains("there is no motion `motions/dive.xml`"));
    fs::create_dir(&motions).unwrap();
    fs::write(&dive, "").unwrap();
    for path in [&body, &motions, &dive] {
        assert!(error(path).contains("dive.xml: is not XML"));
    }
    fs::write(&dive, "<phase name='a'><duration>9</duration></phase>").unwrap();
    assert!(check(&body).unwrap().is_ok() && check(&motions).unwrap().is_ok());
}

#[test]
fn a_damaged_or_misnamed_reflex_is_refused_with_the_cause() {
    let reflex = &Config::default().files()["reflexes/kick.json"];
    for (from, to, cause) in [
        ("\"version\":1", "\"version\":2", "has version 2"),
        ("\"biases\":[", "\"biases\":[0,", "layer 1 needs 80 weights"),
        ("\"weights\":[", "\"wieghts\":[", "unknown field `wieghts`"),
    ] {
        let said = checked(&reflex.replacen(from, to, 1)).unwrap();
        assert!(said.contains(cause), "{said}");
    }
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("reflexes")).unwrap();
    fs::write(folder.path().join("reflexes/kicks.json"), reflex).unwrap();
    let error = Config::load(folder.path()).unwrap_err().to_string();
    assert!(
        error.ends_with("did you mean `reflexes/kick.json`?"),
        "{error}"
    );
}

#[test]
fn a_folder_with_a_misnamed_file_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("players.toml"), "").unwrap();
    let error = Config::load(folder.path()).unwrap_err().to_string();
    assert!(error.ends_with("did you mean `player.toml`?"), "{error}");
}

#[test]
fn a_recording_repeats_with_its_own_settings_and_is_read_as_far_as_it_goes() {
    let folder = tempfile::tempdir().unwrap();
    let (settings, path) = (
        folder.path().join("blind.toml"),
        folder.path().join("Elftal-1.humanoid"),
    );
    fs::write(&settings, "locating.use_truth = false").unwrap();
    let config = Config::load(&settings).unwrap();
    let mut robot = Humanoid::new(identity(), &config);
    let mut recorder = Recorder::create(folder.path(), identity(), &config).unwrap();
    (0..20).for_each(|_| recorder.note(MESSAGE, &robot.answer(MESSAGE)));
    drop(recorder);
    let repeated = |config: Option<Config>| {
        let mut reader = Reader::open(&path).unwrap();
        let mut robot = Humanoid::new(
            reader.identity(),
            &config.unwrap_or(reader.config().unwrap()),
        );
        let same = reader
            .by_ref()
            .filter(|(message, answer)| robot.answer(message) == *answer);
        (same.count(), reader.was_cut_short())
    };
    assert_eq!(repeated(None), (20, false));
    assert!(repeated(Some(Config::default())).0 < 20);
    let bytes = fs::read(&path).unwrap();
    fs::write(&path, &bytes[..bytes.len() - 5]).unwrap();
    assert_eq!(repeated(None), (19, true));
}
