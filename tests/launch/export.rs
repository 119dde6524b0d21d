//! `elftal export`, read back from CSV. The Python package's tests hold Parquet to the same rows.

use std::collections::BTreeMap;
use std::fs;

use crate::sandbox::{Sandbox, succeed};

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored");

/// The right team's 7 passes to its 8, who is offside; then the clock stands.
const GAME: &str = "ULG6
(playmode 1 play_on)
(team 1 =1+1 MARCH1 2 1)
(show 1 ((b) 1 -2 0 0) ((r 7) 3 0x1 1.5 -2 0 0 90 -30 (v h 60) (s 7945.12 1 1 9)) ((r 8) 0 0x1 -1 -2 0 0 0 0))
(show 2 ((b) -1 -2 -1.88 0) ((r 7) 3 0x3 1.5 -2 0 0 90 0) ((r 8) 0 0x1 -1 -2 0 0 0 0))
(playmode 2 offside_r)
(show 2 ((b) -1 -2 0 0) ((r 7) 3 0x1 1.5 -2 0 0 90 0) ((r 8) 0 0x3 -1 -2 0 0 0 0))
(show 2 ((b) -1 -2 0 0) ((r 7) 3 0x1 1.5 -2 0 0 90 0) ((r 8) 0 0x3 -1 -2 0 0 0 0))
(playmode 3 time_over)
(show 3 ((b) 0 0 0 0))
";
const COMMANDS: &str = "0,3\tRecv MARCH1_7: (move -10 5)
1,0\tRecv MARCH1_7: (kick 50 -90)(say \"-1+(2\")(fly 3)(turn_neck 10)(dash 1
2,1\t(referee offside_r)
2,2\tRecv MARCH1_8: (dash (l 100 0) (r 50 180))
2,2\tRecv MARCH1_Coach: (look)
";

type Row = BTreeMap<String, String>;

pub fn table(sandbox: &Sandbox, name: &str) -> Vec<Row> {
    let mut file = csv::Reader::from_path(sandbox.path(&format!("{name}.csv"))).unwrap();
    file.deserialize().map(Result::unwrap).collect()
}

/// Some columns of each row, joined by commas.
pub fn pick(rows: &[Row], columns: &str) -> Vec<String> {
    let picked = |row: &Row| Vec::from_iter(columns.split(' ').map(|it| &*row[it])).join(",");
    rows.iter().map(picked).collect()
}

fn only(mut rows: Vec<Row>, column: &str, value: &str) -> Vec<Row> {
    rows.retain(|row| row[column] == value);
    rows
}

/// Gives the warnings.
fn export(sandbox: &Sandbox, arguments: &str) -> String {
    let output = succeed(&mut sandbox.elftal(&format!("export --format csv {arguments}")));
    String::from_utf8(output.stderr).unwrap()
}

fn with_game() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("logs/a.rcg", GAME);
    sandbox.write("logs/a.rcl", COMMANDS);
    sandbox
}

fn with_stored(folder: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let files = format!("{STORED}/{folder}/.");
    succeed(sandbox.command("cp").args(["-R", &files, "."]));
    sandbox
}

#[test]
fn a_log_gives_rows_in_the_servers_frame_with_a_stopped_clock_told_apart() {
    let sandbox = with_game();
    assert_eq!(export(&sandbox, "logs/a.rcg"), "");
    let object = |name| only(table(&sandbox, "tables/tracking"), "object", name);
    assert_eq!(
        pick(&object("ball"), "frame cycle stopped mode x player"),
        [
            "0,1,0,play_on,1,",
            "1,2,0,play_on,-1,",
            "2,2,1,offside_r,-1,",
            "3,2,2,offside_r,-1,",
            "4,3,0,time_over,0,"
        ]
    );
    assert_eq!(
        pick(&object("r7"), "side team player x y body neck stamina")[0],
        "right,'MARCH1,7,1.5,-2,90,-30,7945.12"
    );
    let events = table(&sandbox, "tables/events");
    assert_eq!(
        pick(&events, "frame kind player x end_x receiver detail"),
        [
            "0,mode,,1,,,play_on",
            "0,kick,7,1,,,",
            "0,pass,7,1,-1,8,",
            "1,kick,8,-1,,,",
            "1,loss,8,-1,-1,,offside",
            "2,mode,,-1,,,offside_r",
            "2,call,,-1,,,offside_r",
            "4,mode,,0,,,time_over",
        ]
    );
    assert_eq!(pick(&only(events, "kind", "pass"), "end_cycle"), ["2"]);
    let columns = "team_left goals_left goals_right winner passes_completed_right";
    let matches = table(&sandbox, "tables/matches");
    assert_eq!(pick(&matches, columns), ["'=1+1,2,1,left,1"]);
}

#[test]
fn every_command_has_a_row_even_if_it_is_malformed() {
    let sandbox = with_game();
    export(&sandbox, "logs/a.rcg");
    let columns = "frame sender command power direction right_power x message text";
    assert_eq!(
        pick(&table(&sandbox, "tables/commands"), columns),
        [
            ",player,move,,,,10,,(move -10 5)",
            "0,player,kick,50,-90,,,,(kick 50 -90)",
            "0,player,say,,,,,'-1+(2,(say \"-1+(2\")",
            "0,player,fly,,,,,,(fly 3)",
            "0,player,turn_neck,,10,,,,(turn_neck 10)",
            "0,player,dash,,,,,,(dash 1",
            "3,player,dash,100,0,50,,,(dash (l 100 0) (r 50 180))",
            "3,coach,look,,,,,,(look)",
        ]
    );
}

#[test]
fn damaged_logs_are_named_and_the_rest_is_written_once() {
    let sandbox = with_game();
    sandbox.write("logs/0 junk.rcg", "hello\n");
    sandbox.write("logs/more/cut.rcg", &GAME[..GAME.len() - 5]);
    sandbox.write("logs/more/cut.rcl", "1,0\tRecv Others_1: (turn 1)\n");
    let warned = export(&sandbox, "logs ./logs/a.rcg");
    for named in ["0 junk.rcg", "cut.rcg: read only", "cut.rcl belongs to"] {
        assert_eq!(warned.matches(named).count(), 1, "{warned}");
    }
    let matches = table(&sandbox, "tables/matches");
    let read = ["logs/a.rcg,3", "logs/more/cut.rcg,2"];
    assert_eq!(pick(&matches, "log cycles"), read);
    assert!(matches[0]["warnings"].is_empty() && matches[1]["warnings"].contains("cut off"));
    assert_eq!(table(&sandbox, "tables/commands").len(), 8);
}

#[test]
fn a_refused_export_leaves_every_file_as_it_was() {
    let sandbox = with_game();
    sandbox.write("out/events.parquet", "mine");
    sandbox.write("alone.rcl", COMMANDS);
    sandbox.write("bad/1.rcg", "");
    sandbox.write("bad/2.rcg", "ULG6\n");
    for (arguments, says) in [
        ("logs --out out", "events.parquet is already there"),
        ("logs --out logs/a.rcg", "cannot write logs/a.rcg"),
        ("bad --out out --format csv", "none of the 2 files"),
        ("alone.rcl --out out --format csv", "is a command log"),
        ("missing.rcg", "cannot read missing.rcg"),
        ("out", "holds no game log"),
        ("logs --format xlsx", "parquet and csv"),
        ("logs --table goals", "the tables are"),
        ("", "name a log"),
    ] {
        let refusal = sandbox.refusal(&format!("export {arguments}"));
        assert!(refusal.contains(says), "{arguments}: {refusal}");
    }
    let said = sandbox.with_a_full_disk(1, "export logs --out out --format csv");
    assert!(said.contains("cannot write out/tracking.csv"));
    assert_eq!(fs::read_dir(sandbox.path("out")).unwrap().count(), 1);
    assert_eq!(sandbox.read("out/events.parquet"), "mine");
    assert_eq!(sandbox.read("logs/a.rcg"), GAME);
}

#[test]
fn a_series_gives_a_row_for_each_match_with_or_without_its_log() {
    let sandbox = with_stored("version-1");
    sandbox.write("series/logs/1/match.rcg", GAME);
    sandbox.write("series/results/2.json", "{");
    assert!(export(&sandbox, ". --table matches").contains("results/2.json"));
    let columns = "log series number seed team_left cycles passes_right";
    assert_eq!(
        pick(&table(&sandbox, "tables/matches"), columns),
        [
            ",./series,0,1,Elftal,200,",
            "./series/logs/1/match.rcg,./series,1,1,Elftal_2,200,1"
        ]
    );
    assert_eq!(fs::read_dir(sandbox.path("tables")).unwrap().count(), 1);
    export(&sandbox, &format!("{STORED}/winner-by-lot --out lot"));
    let lot = table(&sandbox, "lot/matches");
    assert_eq!(pick(&lot, "winner by_lot"), ["right,true"]);
}

#[test]
fn stored_recordings_and_episodes_open_as_far_as_they_go() {
    let sandbox = with_stored("version-1");
    assert_eq!(export(&sandbox, "player.flight drill.episodes"), "");
    let events = |kind| only(table(&sandbox, "tables/events"), "kind", kind);
    assert_eq!(pick(&events("end"), "episode"), ["0", "1"]);
    let believed = only(table(&sandbox, "tables/tracking"), "log", "player.flight");
    let frames = pick(&only(believed, "object", "ball"), "frame");
    assert!(frames.len() > 20 && frames == pick(&events("decision"), "frame"));
    for name in ["player.flight", "drill.episodes"] {
        let whole = fs::read(sandbox.path(name)).unwrap();
        fs::write(sandbox.path(name), &whole[..whole.len() - 1]).unwrap();
        assert!(export(&sandbox, &format!("{name} --out {name}.out")).contains("cut short"));
        assert!(!table(&sandbox, &format!("{name}.out/tracking")).is_empty());
    }
}

#[test]
fn a_recording_lines_up_with_the_logs_of_its_match() {
    let sandbox = Sandbox::new();
    sandbox.json("match --in-process --record --cycles 40 --seed 1 --out game");
    assert_eq!(export(&sandbox, "game --out logged"), "");
    export(&sandbox, "game/Elftal_2-r-7.flight --out recorded");
    let his = |name: &str, columns| {
        let mut rows = only(only(table(&sandbox, name), "side", "right"), "player", "7");
        rows.retain(|row| (1..20).contains(&row["cycle"].parse().unwrap()));
        pick(&rows, columns)
    };
    let sent = |name| his(name, "cycle stopped team text");
    assert_eq!(sent("recorded/commands"), sent("logged/commands"));
    let believed = his("recorded/tracking", "cycle stopped x y");
    let truth = his("logged/tracking", "cycle stopped x y");
    assert_eq!((believed.len(), truth.len()), (19, 19));
    for pair in believed
        .join(",")
        .split(',')
        .zip(truth.join(",").split(','))
    {
        let error = pair.0.parse::<f32>().unwrap() - pair.1.parse::<f32>().unwrap();
        assert!(error.abs() < 0.9, "{pair:?}");
    }
}
