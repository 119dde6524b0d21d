use std::fs;

use serde::Deserialize;
use tempfile::TempDir;

use super::*;

fn load(bytes: impl AsRef<[u8]>) -> Result<Settings, String> {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("mine.toml");
    fs::write(&path, bytes).unwrap();
    let prefix = format!("{}/", folder.path().display());
    Settings::load(path).map_err(|error| error.to_string().replace(&prefix, ""))
}

#[test]
fn the_defaults_pass_their_own_checks() {
    let mut settings = Settings::default();
    for key in &DEFAULTS.keys {
        settings
            .set(key, lookup(&DEFAULTS.values, key).unwrap().clone())
            .unwrap();
    }
    assert_eq!(settings.changes(), "");
    assert!(Settings::ranges().any(|range| range == ("runtime.join_timeout", 0.1..=86400.0)));
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let plain = "# één\n[runtime]\njoin_timeout = 5.0\n";
    let marked = format!("\u{feff}{}", plain.replace('\n', "\r\n"));
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let variants: [Vec<u8>; 6] = [
        plain.into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        marked.into(),
        plain.replace('\n', "\r").into(),
        "  [ runtime ]  \n\u{a0}join_timeout\t=5 ".into(),
    ];
    for bytes in variants {
        assert_eq!(
            load(bytes).unwrap().changes(),
            "[runtime]\njoin_timeout = 5.0\n"
        );
    }
}

#[test]
fn mistakes_name_the_file_the_line_and_the_fix() {
    for (text, complaint) in [
        (
            "[runtime]\njoin_timeot = 1",
            "2: unknown key `runtime.join_timeot`; did you mean `runtime.join_timeout`?",
        ),
        (
            "join_timeout = 1",
            "1: unknown key `join_timeout`; did you mean `runtime.join_timeout`?",
        ),
        (
            "\n[runtme]",
            "2: unknown key `runtme`; did you mean `runtime`?",
        ),
        (
            "runtime.join_timeout = -1",
            "1: `runtime.join_timeout` must be between 0.1 and 86400, not -1",
        ),
        (
            "runtime.join_timeout = 'x'",
            "1: `runtime.join_timeout` must be a number, not \"x\"",
        ),
        ("runtime.join_timeout = nan", "1: the number must be finite"),
        ("runtime = 1", "1: `runtime` must be a table, not 1"),
    ] {
        assert_eq!(load(text).unwrap_err(), format!("mine.toml:{complaint}"));
    }
    assert!(
        load(b"\n# \xe9\n")
            .unwrap_err()
            .starts_with("mine.toml:2: is not UTF-8")
    );
    assert!(
        load(format!("a = {}", "[".repeat(100_000)))
            .unwrap_err()
            .starts_with("mine.toml:1:")
    );
}

#[test]
fn a_wrong_word_is_traced_to_its_line() {
    #[derive(Debug, Deserialize)]
    #[serde(rename_all = "snake_case")]
    enum Vision {
        Gaussian,
        Quantised,
    }
    #[derive(Debug, Deserialize)]
    struct Perception {
        #[serde(rename = "vision")]
        _vision: Vision,
    }
    let settings = load("[perception]\nvision = 'quantized'").unwrap();
    let error = settings
        .section::<Perception>("perception")
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("mine.toml:2:") && error.ends_with("did you mean `quantised`?"),
        "{error}"
    );
}

#[test]
fn own_documents_survive_saving_and_serialising() {
    let folder = TempDir::new().unwrap();
    let path = |name| folder.path().join(name);
    fs::write(path("my shape.toml"), "mine\r\n").unwrap();
    fs::write(path("a.toml"), "tactics.formation_file = 'my shape.toml'").unwrap();
    let settings = Settings::load(path("a.toml")).unwrap();
    fs::remove_file(path("my shape.toml")).unwrap();
    assert!(
        Settings::load(path("a.toml"))
            .unwrap_err()
            .to_string()
            .contains("a.toml:1: `my shape.toml` is neither")
    );

    settings.save(path("copy/b.toml")).unwrap();
    let stored = serde_json::to_string(&settings).unwrap();
    for copy in [
        Settings::load(path("copy/b.toml")).unwrap(),
        serde_json::from_str(&stored).unwrap(),
    ] {
        let name: String = copy.section("tactics.formation_file").unwrap();
        assert_eq!(copy.document(&name).unwrap(), "mine\n");
    }
}

#[test]
fn a_file_with_defaults_of_its_own_gets_the_same_checks() {
    let defaults = "[walk]\nspeed = 1.0 # [0, 2]\nsteps = 3\n";
    let read = |text| parse_over::<Table>(defaults, &[], "mine.toml", text);
    let changed = read("[walk]\nspeed = 2").unwrap();
    assert_eq!(changed.to_string(), "[walk]\nspeed = 2.0\nsteps = 3\n");
    assert_eq!(read("[walk]").unwrap()["walk"]["steps"], 3.into());
    assert_eq!(
        read("\nwalk.speed = 3").unwrap_err().to_string(),
        "mine.toml:2: `walk.speed` must be between 0 and 2, not 3"
    );
    let misspelt = read("walk.sped = 1").unwrap_err().to_string();
    assert!(misspelt.ends_with("did you mean `walk.speed`?"));
}
