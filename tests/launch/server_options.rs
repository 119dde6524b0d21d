//! The league's kinds of server configuration give one right result everywhere.

use std::fs;

use elftal_review::log::GameLog;
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, signal, succeed, wait_until};

const SMALL: &str = "--left-players 2 --right-players 2 --no-left-coach --no-right-coach";
/// Nobody can score in two cycles, so the coin decides after the third kick.
const LOT: &str = "server::penalty_shoot_outs = on\nserver::pen_nr_kicks = 1\n\
    server::pen_max_extra_kicks = 0\nserver::pen_taken_wait = 2\nserver::pen_random_winner = true\n\
    server::pen_setup_wait = 5\nserver::pen_before_setup_wait = 2\n\
    server::start_goal_l = 2\nserver::start_goal_r = 2\n";
/// As a league keeps it, with all that would get in the way of a match at home.
const LEAGUE: &str = "/* Group stage */\nserver::version = '15.5.0'\n\
    server::half_time = 4 # seconds\nserver::nr_normal_halfs = 1\nserver::synch_mode = false\n\
    server::auto_mode = false\nserver::connect_wait = 1\nserver::max_monitors = 0\n\
    server::port = 1\nserver::text_log_dir = '/nowhere'\nserver::text_logging = false\n\
    server::team_l_start = './team_l_start.sh'\nplayer::random_seed = 77\ninclude = 'more logs.conf'\n";
const MORE: &str = "server::game_log_compression = 1\nserver::text_log_compression = 9\n\
    server::start_goal_r = 3\nserver::verbose = true\n";

/// The flags for each way to play on the practice server.
const PRACTICE: [&str; 2] = ["--in-process", ""];

fn game_log(sandbox: &Sandbox, result: &Value) -> GameLog {
    GameLog::read(&sandbox.path(result["game_log"].as_str().unwrap())).unwrap()
}

fn printed(sandbox: &Sandbox, arguments: &str) -> String {
    String::from_utf8(succeed(&mut sandbox.elftal(arguments)).stdout).unwrap()
}

fn with_league_files() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("league/group.conf", LEAGUE);
    sandbox.write("league/more logs.conf", MORE);
    sandbox
}

#[test]
fn flags_beat_a_file_whose_compressed_logs_and_starting_score_are_reported() {
    assert_flags_beat_a_file(&PRACTICE);
}

fn assert_flags_beat_a_file(engines: &[&str]) {
    let sandbox = with_league_files();
    for engine in engines {
        sandbox.write("m/match.rcg", "of an earlier match");
        let result = sandbox.json(&format!(
            "match {engine} {SMALL} --cycles 20 --seed 5 --out m server::start_goal_l=1 include=league/group.conf"
        ));
        assert_eq!(result["cycles"], 20, "{engine}");
        assert_eq!(
            (&result["goals"], &result["winner"]),
            (&json!([1, 3]), &json!("right"))
        );
        let files = ["game_log", "command_log", "replay"].map(|key| result[key].as_str().unwrap());
        assert_eq!(files, ["m/match.rcg.gz", "m/match.rcl.gz", "m/match.html"]);
        assert!(files.iter().all(|file| sandbox.path(file).is_file()));
        assert!(!sandbox.path("m/match.rcg").exists());
        let params = game_log(&sandbox, &result).params;
        assert_eq!(
            (params.server.synch_mode, params.player.random_seed),
            (true, 5)
        );
        let review = sandbox.json("review m/match.rcg.gz");
        assert_eq!(
            (&review["winner"], &review["warnings"]),
            (&json!("right"), &json!([]))
        );
        assert_eq!(review["teams"][1]["figures"]["goals"], 3.0);
    }
}

#[test]
fn a_file_sets_what_was_not_typed() {
    let sandbox = with_league_files();
    let play = |options: &str| sandbox.json(&format!("match --in-process {SMALL} {options}"));
    assert_eq!(play("include=league/group.conf")["cycles"], 40);
    assert_eq!(
        play("server::half_time=3 include=league/group.conf")["cycles"],
        30
    );
    let drill = sandbox.json("drill kick --in-process -n 20 include=league/group.conf");
    assert_eq!(drill["episodes"], 20);
    sandbox.write("typo.conf", "\nserver::half_tim = 3");
    let refusal = sandbox.refusal("match include=typo.conf");
    assert!(
        refusal.contains("typo.conf:2") && refusal.contains("`half_time`"),
        "{refusal}"
    );
}

#[test]
fn match_review_and_the_log_name_the_same_winner_by_lot() {
    assert_one_winner_by_lot(&PRACTICE);
}

fn assert_one_winner_by_lot(engines: &[&str]) {
    let sandbox = Sandbox::new();
    sandbox.write("lot.conf", LOT);
    for engine in engines {
        let text = printed(
            &sandbox,
            &format!("match {engine} {SMALL} --cycles 20 --out m include=lot.conf"),
        );
        let left_won = sandbox.read("m/match.rcl").contains("penalty_winner_l");
        let (winner, marked) = match left_won {
            true => ("Elftal", "Elftal_2_0w-vs-Elftal_2_2_0)"),
            false => ("Elftal_2", "Elftal_2_0-vs-Elftal_2_2_0w)"),
        };
        let headline = format!("Elftal 2 - 2 Elftal_2 (0 - 0 on penalties, {winner} wins by lot)");
        assert!(text.starts_with(&headline), "{engine}: {text}");
        assert!(printed(&sandbox, "review m/match.rcg").contains(&headline));
        assert!(sandbox.read("m/match.rcg").contains(marked), "{engine}");
        let left = &sandbox.json("review m")["teams"][0];
        assert_eq!(
            (&left["wins"], &left["draws"]),
            (&json!(u8::from(left_won)), &json!(0))
        );
    }
}

#[test]
fn a_series_counts_lots_as_its_compressed_logs_do() {
    let sandbox = Sandbox::new();
    sandbox.write("lot.conf", LOT);
    let series = "series --in-process --cycles 20 -n 3 -j 1 --out s include=lot.conf";
    let played = sandbox.json(&format!("{series} --compressed-logs"));
    assert!(sandbox.path("s/logs/2/match.rcl.gz").is_file());
    let (stored, reviewed) = (sandbox.json(series), sandbox.json("review s/logs"));
    for summary in [&played, &stored, &reviewed] {
        assert_eq!(summary["teams"][0]["draws"], 0);
        assert_eq!(summary["teams"][0]["wins"], reviewed["teams"][0]["wins"]);
    }
    sandbox.write("lot.conf", "server::start_goal_l = 1");
    assert!(sandbox.refusal(series).contains("holds another series"));
}

#[test]
fn the_practice_server_alone_writes_whole_compressed_logs() {
    let sandbox = with_league_files();
    let ports = elftal_matches::server::Ports::free().unwrap();
    let mut command = sandbox.elftal(&format!(
        "server server::port={} server::coach_port={} server::olcoach_port={} server::game_log_dir=new",
        ports.player(),
        ports.trainer(),
        ports.coach()
    ));
    let mut server = command
        .arg("include=league/more logs.conf")
        .spawn()
        .unwrap();
    let logs = || {
        fs::read_dir(sandbox.path("new"))
            .into_iter()
            .flatten()
            .flatten()
    };
    wait_until("the log is there", || logs().count() == 1);
    signal("TERM", server.id().into());
    server.wait().unwrap();
    let log = logs().next().unwrap().path();
    assert!(
        log.to_string_lossy().ends_with("null-vs-null.rcg.gz"),
        "{log:?}"
    );
    let text = succeed(sandbox.command("gzip").arg("-dc").arg(log)).stdout;
    assert!(text.starts_with(b"ULG6") && text.ends_with(b"null-vs-null)\")\n"));
}

/// With no USER, rcssserver would make a folder named `~` for its options.
#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn rcssserver_leaves_no_options_in_the_folder_where_it_runs() {
    let server = crate::sandbox::rcssserver();
    let sandbox = Sandbox::new();
    let mut game = sandbox.elftal(&format!("match --server {server} --cycles 20 --out game"));
    succeed(game.env_remove("USER").env_remove("USERNAME"));
    assert!(!sandbox.path("~").exists() && !sandbox.path("game/~").exists());
}

#[test]
#[ignore = "needs rcssserver; name it in RCSSSERVER"]
fn files_and_lots_work_on_rcssserver() {
    let server = crate::sandbox::rcssserver();
    assert_flags_beat_a_file(&[&format!("--server {server}")]);
    assert_one_winner_by_lot(&[&format!("--server {server}")]);
}
