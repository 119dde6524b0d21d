//! A full disk or an interruption leaves the old state, and a failure.

use std::fs;
use std::process::Stdio;

use crate::sandbox::{Sandbox, signal, succeed, wait_until};

fn names(sandbox: &Sandbox, folder: &str) -> Vec<String> {
    let entries = fs::read_dir(sandbox.path(folder)).unwrap().flatten();
    let mut names = Vec::from_iter(entries.map(|it| it.file_name().display().to_string()));
    names.sort();
    names
}

#[test]
fn a_full_disk_keeps_the_old_logs_and_the_old_page() {
    let sandbox = Sandbox::new();
    sandbox.json("match --in-process --cycles 100 --seed 1 --out m");
    let files = || {
        Vec::from_iter(
            names(&sandbox, "m")
                .iter()
                .map(|it| sandbox.read(&format!("m/{it}"))),
        )
    };
    let before = files();
    for arguments in [
        "match --in-process --cycles 100 --seed 2 --out m",
        "review m/match.rcg --html m/match.html",
    ] {
        let said = sandbox.with_a_full_disk(100, arguments);
        assert!(said.contains("File too large"), "{said}");
        assert!(files() == before, "{arguments}");
    }
    sandbox.with_a_full_disk(100, "drill finish --in-process -n 50 --out m");
    assert!(before.contains(&sandbox.read("m/match.rcg")));
}

#[test]
fn a_full_disk_leaves_no_pack_and_the_old_archive() {
    let sandbox = Sandbox::new();
    sandbox.write("team.tar.gz", "old");
    let said = sandbox.with_a_full_disk(1000, "pack team --archive");
    assert!(said.contains("File too large"), "{said}");
    assert_eq!(names(&sandbox, ""), ["team.tar.gz"]);
    assert_eq!(sandbox.read("team.tar.gz"), "old");
}

#[test]
fn an_interrupted_pack_is_whole_or_not_there() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.toml", "runtime.join_timeout = 99");
    let mut pack = sandbox.elftal("pack team -c mine.toml --archive");
    let mut pack = pack.stderr(Stdio::null()).spawn().unwrap();
    wait_until("it writes", || names(&sandbox, "").len() > 1);
    signal("INT", pack.id().into());
    match pack.wait().unwrap().success() {
        true => assert!(sandbox.read("team/etc/changes.toml").contains("99")),
        false => assert_eq!(names(&sandbox, ""), ["mine.toml"]),
    }
}

#[test]
fn a_formation_is_not_written_over() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("formation 4-4-2 --out mine.toml"));
    let refusal = sandbox.refusal("formation 4-3-3 --out mine.toml");
    assert!(refusal.contains("already there") && sandbox.read("mine.toml").contains("4-4-2"));
}
