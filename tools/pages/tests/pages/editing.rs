//! Editing and saving, without the page.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::path::PathBuf;

use elftal_pages::edit::Editor;
use serde_json::{Value, json};
use tempfile::TempDir;

const SCENARIO: &str = "\
# A drill of mine
version = 1
cycles = 20 # short

ball = { at = [1.50, 2] } # off centre
ours = [
    # the passer
    { shirt = 7, at = [0, 0] }, # seven
    { shirt = 8 }, # eight
    { shirt = 9 } # nine
]
";

const PLAYS: &str = "\
version = 1

# Short corners
[[plays]]
restart = 'corner' # either wing
team = 'ours'
spots = [{ at = [40, 5] }]

# Walls
[[plays]]
restart = 'free-kick'
team = 'theirs'
";

struct Bench {
    folder: TempDir,
    editor: Editor,
}

impl Bench {
    fn new(text: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("mine");
        fs::write(&path, text).unwrap();
        let editor = Editor::open(path.to_str().unwrap(), None).unwrap();
        Self { folder, editor }
    }

    fn path(&self) -> PathBuf {
        self.folder.path().join("mine")
    }

    fn on_disk(&self) -> String {
        fs::read_to_string(self.path()).unwrap()
    }

    fn view(&self) -> Value {
        serde_json::to_value(self.editor.view()).unwrap()
    }

    fn ask(&mut self, request: impl Into<Value>) -> Result<(), String> {
        let revision = self.view()["revision"].as_u64().unwrap() as u32;
        let request = serde_json::from_value(request.into()).unwrap();
        self.editor
            .act(revision, request)
            .map_err(|error| format!("{error:#}"))
    }

    fn change(&mut self, action: &str, path: Value, value: Value) -> &str {
        self.ask(json!({ "change": [{ "action": action, "path": path, "value": value }] }))
            .unwrap();
        self.editor.text()
    }
}

#[test]
fn a_change_touches_only_its_own_number() {
    let mut bench = Bench::new(SCENARIO);
    let text = bench.change("set", json!(["ball", "at"]), json!([1.5, [-3, 4.5]]));
    assert_eq!(text, SCENARIO.replace("[1.50, 2]", "[1.50, [-3, 4.5]]"));
    assert!(
        bench
            .change("set", json!(["cycles"]), json!(30))
            .contains("cycles = 30 # short")
    );
    let text = bench.change("set", json!(["ours", 1, "body"]), json!(90));
    assert!(
        text.contains("    { shirt = 8, body = 90 }, # eight\n"),
        "{text}"
    );
}

#[test]
fn comments_stay_beside_their_rows_and_outlive_them() {
    let rows = |action, path, value| {
        let text = Bench::new(SCENARIO).change(action, path, value).to_owned();
        text.split_once("    # the passer\n")
            .unwrap()
            .1
            .replace("    ", "")
            .replace(", at = [0, 0]", "")
    };
    assert_eq!(
        rows("push", json!(["ours"]), json!({ "shirt": 10 })),
        "{ shirt = 7 }, # seven\n{ shirt = 8 }, # eight\n{ shirt = 9 }, # nine\n{ shirt = 10 }\n]\n"
    );
    assert_eq!(
        rows("remove", json!(["ours", 1]), Value::Null),
        "{ shirt = 7 }, # seven\n# eight\n{ shirt = 9 } # nine\n]\n"
    );
    let without_last = rows("remove", json!(["ours", 2]), Value::Null);
    assert!(
        without_last.contains("# nine\n") && without_last.contains("{ shirt = 8 } # eight\n"),
        "{without_last}"
    );
}

#[test]
fn tables_of_set_plays_are_added_and_removed() {
    let mut bench = Bench::new(PLAYS);
    bench.change(
        "push",
        json!(["plays", 1, "spots"]),
        json!({ "towards_goal": 9.6 }),
    );
    bench.change(
        "push",
        json!(["plays"]),
        json!({ "restart": "kick-in", "team": "ours" }),
    );
    let text = bench.change("remove", json!(["plays", 0]), Value::Null);
    assert!(
        ["# Short corners", "# either wing", "# Walls"]
            .iter()
            .all(|comment| text.contains(comment)),
        "{text}"
    );
    let view = bench.view();
    assert_eq!(view["problem"], Value::Null);
    assert_eq!(
        view["keys"]["plays"],
        json!([
            { "restart": "free-kick", "team": "theirs", "spots": [{ "towards_goal": 9.6 }] },
            { "restart": "kick-in", "team": "ours" }
        ])
    );
}

#[test]
fn a_file_of_fedit2_keeps_its_dialect_and_comments() {
    let rows: String = (1..=11)
        .map(|shirt| format!("{shirt} Player -{shirt}0.1 0\n"))
        .collect();
    let text = format!("# mine\nFormation Static\n# the keeper\n{rows}");
    let mut bench = Bench::new(&text);
    assert_eq!(
        bench.view()["keys"]["samples"][0]["places"][0],
        json!([-10.1, 0.0])
    );
    bench.change("set", json!(["samples", 0, "places", 2]), json!([-7.5, 3]));
    bench.ask("save").unwrap();
    assert_eq!(bench.on_disk(), text.replace("-30.1 0", "-7.5 3"));
}

#[test]
fn undo_and_redo_give_back_the_very_text() {
    let mut bench = Bench::new(SCENARIO);
    let changed = bench
        .change("remove", json!(["ours", 0]), Value::Null)
        .to_owned();
    assert_eq!(bench.view()["saved"], false);
    for (request, text) in [
        ("undo", SCENARIO),
        ("undo", SCENARIO),
        ("redo", &changed),
        ("undo", SCENARIO),
    ] {
        bench.ask(request).unwrap();
        assert_eq!(bench.editor.text(), text);
    }
    assert_eq!(bench.view()["saved"], true);
    let stale = bench.editor.act(0, elftal_pages::edit::Request::Redo);
    assert!(stale.unwrap_err().to_string().contains("another window"));
}

#[test]
fn a_change_that_fits_nothing_changes_nothing() {
    let mut bench = Bench::new(SCENARIO);
    for (action, path) in [
        ("set", json!([])),
        ("set", json!(["ours", 9, "at"])),
        ("set", json!(["cycles", "inner"])),
        ("push", json!(["ball"])),
        ("remove", json!(["ours", 3])),
        ("remove", json!(["ball", 0])),
    ] {
        let first = json!({ "action": "set", "path": ["cycles"], "value": 5 });
        let refusal =
            bench.ask(json!({ "change": [first, { "action": action, "path": path, "value": 1 }] }));
        assert_eq!(refusal.unwrap_err(), "the file has no such part");
    }
    assert_eq!(bench.editor.text(), SCENARIO);
}

#[test]
fn an_invalid_state_is_explained_and_not_saved() {
    let mut bench = Bench::new(SCENARIO);
    bench.change("set", json!(["ours", 1, "shirt"]), json!(7));
    for request in ["save", "overwrite"] {
        assert!(
            bench
                .ask(request)
                .unwrap_err()
                .contains("the same shirt twice")
        );
    }
    bench
        .ask(json!({ "text": "version = 1\nball = {" }))
        .unwrap();
    assert!(
        bench.view()["problem"]
            .as_str()
            .unwrap()
            .contains("mine:2:")
    );
    assert!(bench.ask("save").is_err());
    assert_eq!(bench.on_disk(), SCENARIO);
}

#[test]
fn a_file_that_changed_meanwhile_is_overwritten_only_on_request() {
    let mut bench = Bench::new(SCENARIO);
    let ours = bench.change("set", json!(["cycles"]), json!(30)).to_owned();
    let theirs = SCENARIO.replace("mine", "yours");
    fs::write(bench.path(), &theirs).unwrap();
    assert!(bench.ask("save").unwrap_err().contains("has changed"));
    assert_eq!(bench.on_disk(), theirs);
    bench.ask("reload").unwrap();
    assert_eq!(bench.editor.text(), theirs);
    bench.ask("undo").unwrap();
    fs::write(bench.path(), "").unwrap();
    bench.ask("overwrite").unwrap();
    assert_eq!(bench.on_disk(), ours);
}

#[test]
fn saving_replaces_the_file_whole_and_keeps_its_link_permissions_and_line_endings() {
    let mut bench = Bench::new(&SCENARIO.replace('\n', "\r\n"));
    let real = bench.folder.path().join("real");
    fs::rename(bench.path(), &real).unwrap();
    symlink(&real, bench.path()).unwrap();
    fs::set_permissions(&real, Permissions::from_mode(0o640)).unwrap();
    let before = real.metadata().unwrap();
    let text = bench
        .change("set", json!(["cycles"]), json!(30))
        .replace('\n', "\r\n");
    bench.ask("save").unwrap();
    let after = real.metadata().unwrap();
    assert_eq!(fs::read_to_string(&real).unwrap(), text);
    assert!(
        bench.path().is_symlink() && after.mode() == before.mode() && after.ino() != before.ino()
    );
    assert_eq!(bench.folder.path().read_dir().unwrap().count(), 2);
    fs::set_permissions(&real, Permissions::from_mode(0o440)).unwrap();
    assert!(bench.ask("save").unwrap_err().contains("read-only"));
}

#[test]
fn a_copy_is_written_only_when_saved_and_never_over_another_file() {
    let mut bench = Bench::new(SCENARIO);
    let folder = bench.folder.path().to_owned();
    let open = |name: &str, from| Editor::open(folder.join(name).to_str().unwrap(), from);
    for (name, from, start) in [
        ("a.toml", "cross", "version"),
        ("b.toml", "set-plays", "# Where"),
        ("c.conf", "4-4-2", "{"),
    ] {
        bench.editor = open(name, Some(from)).unwrap();
        assert!(!folder.join(name).exists());
        bench.ask("save").unwrap();
        assert!(
            fs::read_to_string(folder.join(name))
                .unwrap()
                .starts_with(start)
        );
    }
    let refusal = |name, from| open(name, from).err().unwrap().to_string();
    assert!(refusal("mine", Some("cross")).contains("exists"));
    assert!(refusal("new.toml", Some("crss")).contains("did you mean `cross`"));
    fs::write(folder.join("settings.toml"), "tactics.use.marking = false").unwrap();
    assert!(refusal("settings.toml", None).contains("is not a scenario"));
}

#[test]
fn an_offered_draft_is_not_written_over_by_new_edits() {
    let mut bench = Bench::new(SCENARIO);
    let mut drafts = Vec::new();
    for cycles in [30, 40] {
        drafts.push(
            bench
                .change("set", json!(["cycles"]), json!(cycles))
                .to_owned(),
        );
        bench.editor = Editor::open(bench.path().to_str().unwrap(), None).unwrap();
    }
    let mut offered = Vec::new();
    while bench.view()["offers_draft"] == true {
        bench.ask("restore").unwrap();
        offered.push(bench.editor.text().to_owned());
    }
    offered.sort();
    assert_eq!((offered, bench.on_disk()), (drafts, SCENARIO.to_owned()));
}
