use std::net::UdpSocket;
use std::os::unix::fs::MetadataExt;
use std::os::unix::process::CommandExt;
use std::process::Stdio;

use crate::sandbox::{Sandbox, json, succeed, wait_until};

const NOBODY: u32 = 65534;

#[test]
fn an_unpacked_archive_plays_read_only_for_an_unprivileged_user() {
    let sandbox = Sandbox::new();
    sandbox.write("long-timeout.toml", "runtime.join_timeout = 99");
    succeed(
        sandbox
            .elftal("pack --archive --config long-timeout.toml")
            .arg("made/our team"),
    );
    succeed(sandbox.command("tar").args(["xzf", "made/our team.tar.gz"]));
    succeed(sandbox.command("chmod").args(["-R", "a-w", "our team"]));
    let packed = || {
        let mut command = sandbox.command(sandbox.path("our team/elftal"));
        if sandbox.path("made").metadata().unwrap().uid() == 0 {
            command.uid(NOBODY).gid(NOBODY);
        }
        command.env("PATH", "/usr/bin:/bin");
        command
    };
    let changes = succeed(packed().args(["check", "our team/etc"])).stdout;
    assert_eq!(
        String::from_utf8(changes).unwrap(),
        "[runtime]\njoin_timeout = 99.0\n"
    );

    let arguments = [
        "match",
        "--left",
        "our team",
        "--right-players",
        "1",
        "--cycles",
        "40",
        "--json",
    ];
    assert_eq!(json(&succeed(packed().args(arguments)))["cycles"], 40);
    let commands = sandbox.read("matches/1/match.rcl");
    assert_eq!(commands.matches("(init our_team").count(), 12);
    assert_eq!(sandbox.processes(), []);
}

#[test]
fn kill_spares_the_agents_of_another_folder() {
    let sandbox = Sandbox::new();
    // A server that never answers keeps the agents waiting.
    let server = UdpSocket::bind("127.0.0.1:0").unwrap();
    let port = server.local_addr().unwrap().port().to_string();
    let folders = ["team [a]", "team [a] too"].map(|name| sandbox.path(name));
    for folder in &folders {
        succeed(sandbox.elftal("pack").arg(folder));
        let mut start = sandbox.command(folder.join("start.sh"));
        start.args(["-h", "127.0.0.1", "-p", &port, "-P", &port, "-n", "2"]);
        assert!(
            start
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .status()
                .unwrap()
                .success()
        );
        wait_until("three agents run", || sandbox.count_from(folder) == 3);
    }
    succeed(&mut sandbox.command(folders[0].join("kill")));
    assert_eq!(folders.map(|folder| sandbox.count_from(&folder)), [0, 3]);
}

#[test]
fn pack_overwrites_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("mine/start", "precious");
    assert!(sandbox.refusal("pack mine").contains("is not empty"));
    assert_eq!(sandbox.read("mine/start"), "precious");
}

#[test]
fn a_mistake_inside_a_document_is_found_before_the_match() {
    let sandbox = Sandbox::new();
    sandbox.write("shape.toml", "version = 1\nnmae = 'mine'");
    sandbox.write("mine.toml", "tactics.formation_file = 'shape.toml'");
    for command in ["check mine.toml", "pack team --config mine.toml"] {
        let refusal = sandbox.refusal(command);
        assert!(
            refusal.contains("shape.toml:2") && refusal.contains("did you mean `name`"),
            "{refusal}"
        );
    }
}

#[test]
fn pack_takes_a_name_and_a_country_and_says_what_its_programs_need() {
    let sandbox = Sandbox::new();
    let notes = String::from_utf8(succeed(&mut sandbox.elftal("pack plain")).stderr).unwrap();
    assert!(
        notes.contains("The programs ") && notes.contains("--country"),
        "{notes}"
    );
    assert_eq!(sandbox.read("plain/team.yml"), "---\ncountry: ''\n");
    succeed(&mut sandbox.elftal("pack named --name Viking_FC --country NO"));
    assert_eq!(sandbox.read("named/team.yml"), "---\ncountry: 'NO'\n");
    assert!(
        sandbox
            .read("named/start")
            .contains("${RCSS_TEAM_NAME:-Viking_FC}")
    );
    for flags in ["--name a;b", "--name SixteenLettersXX", "--country a:b"] {
        assert!(
            sandbox
                .refusal(&format!("pack bad {flags}"))
                .contains("Error parsing option")
        );
    }
}

#[test]
fn start_sh_fails_when_its_agents_do() {
    let sandbox = Sandbox::new();
    succeed(&mut sandbox.elftal("pack team"));
    sandbox.write("team/etc/changes.toml", "runtime.join_timeot = 1");
    let server = UdpSocket::bind("127.0.0.1:0").unwrap();
    let port = server.local_addr().unwrap().port().to_string();
    for (flags, complaint) in [
        (["-n", "2"], "these agents failed: 1 2 12."),
        (["-u", "7"], "these agents failed: 7."),
        (["-t", "a&b"], "a team name is"),
    ] {
        let mut start = sandbox.command(sandbox.path("team/start.sh"));
        let output = start
            .args(["-p", &port, "-P", &port])
            .args(flags)
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && said.contains(complaint),
            "{said}"
        );
    }
}
