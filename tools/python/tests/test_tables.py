"""`read_log`, and that `elftal export` writes the same. ELFTAL names the program."""

import gzip
import subprocess
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq  # type: ignore[import-untyped]
import pytest
from conftest import PROGRAM

import elftal
from elftal.tables import LogWarning

ROOT = Path(__file__).parents[3]
STORED = ROOT / "tests/stored/version-1"
TABLES = ["tracking", "events", "commands", "matches"]

PLAYER = "((r 7) 3 {} 1.5 -2 0.25 0 90 -30 (v h 60) (s 7945.12 1 1 130555))"
GAME = f"""ULG6
(playmode 1 play_on)
(team 1 =1+1 007 0 0)
(show 1 ((b) 1 -2 0 0) {PLAYER.format("0x1")})
(playmode 2 offside_r)
(show 2 ((b) 0 -2 -1 0) {PLAYER.format("0x3")})
(show 2 ((b) 0 -2 0 0) {PLAYER.format("0x1")})
(playmode 3 time_over)
(show 3 ((b) 0 -2 0 0))
"""
COMMANDS = '1,0\tRecv 007_7: (kick 50 -90)(say "-1+2")\n2,0\t(referee offside_r)\n'

needs_program = pytest.mark.skipif(not PROGRAM.is_file(), reason=f"{PROGRAM} is not built")


@pytest.fixture
def game(tmp_path: Path) -> Path:
    (tmp_path / "a.rcg.gz").write_bytes(gzip.compress(GAME.encode()))
    (tmp_path / "a.rcl").write_text(COMMANDS)
    return tmp_path / "a.rcg.gz"


def test_a_game_log_becomes_typed_data_frames(game: Path) -> None:
    log = elftal.read_log(game)
    ball, player = (log.tracking[log.tracking.object == name] for name in ["ball", "r7"])
    assert list(zip(ball.cycle, ball.stopped, strict=True)) == [(1, 0), (2, 0), (2, 1), (3, 0)]
    assert ball[["team", "player", "stamina", "goalie"]].isna().all(axis=None)
    assert player.iloc[0][["team", "player", "x", "neck"]].tolist() == ["007", 7, 1.5, -30]
    types = log.tracking.dtypes[["cycle", "player", "x", "goalie"]]
    assert types.map(str).tolist() == ["int64", "Int64", "float32", "boolean"]
    kicks = log.events[log.events.kind == "kick"].merge(log.commands, on=["frame", "player"])
    assert kicks.text.tolist() == ["(kick 50 -90)", '(say "-1+2")']
    assert log.matches.team_left.tolist() == ["=1+1"]
    assert repr(log) == "<Log: 7 tracking, 6 events, 2 commands, 1 matches, 0 warnings>"


def test_tables_that_are_not_wanted_keep_their_columns(game: Path) -> None:
    whole, some = elftal.read_log(game), elftal.read_log(str(game), "events")
    pd.testing.assert_frame_equal(some.events, whole.events)
    pd.testing.assert_frame_equal(some.tracking, whole.tracking.iloc[:0])


def test_what_cannot_be_read_is_named(game: Path) -> None:
    junk = game.with_name("junk.rcg")
    with pytest.raises(FileNotFoundError, match=r"junk\.rcg"):
        elftal.read_log(junk)
    junk.write_text("hello\n")
    with pytest.raises(ValueError, match=r"junk\.rcg is not a game log"):
        elftal.read_log(junk)
    with pytest.raises(ValueError, match="the tables are"):
        elftal.read_log(game, "goals")  # type: ignore[arg-type]
    with pytest.warns(LogWarning, match=r"junk\.rcg"):
        assert len(elftal.read_log(game.parent).matches) == 1


@needs_program
@pytest.mark.parametrize("name", ["game", "player.flight", "drill.episodes", "series"])
def test_parquet_holds_the_same_data_frames(name: str, game: Path, tmp_path: Path) -> None:
    source = game if name == "game" else STORED / name
    subprocess.run([PROGRAM, "export", source, "--out", tmp_path], check=True)
    log = elftal.read_log(source)
    assert len(log.matches if name == "series" else log.tracking) > 0
    for table in TABLES:
        path = tmp_path / f"{table}.parquet"
        pq.read_table(path).validate(full=True)
        pd.testing.assert_frame_equal(pd.read_parquet(path), getattr(log, table), check_exact=True)


@needs_program
def test_csv_holds_the_same_but_for_its_apostrophes(game: Path, tmp_path: Path) -> None:
    subprocess.run([PROGRAM, "export", game, "--format", "csv", "--out", tmp_path], check=True)
    log = elftal.read_log(game)
    assert pd.read_csv(tmp_path / "matches.csv").team_right.tolist() == ["'007"]
    for table in TABLES:
        frame = getattr(log, table)
        read = pd.read_csv(tmp_path / f"{table}.csv", dtype=frame.dtypes.to_dict())
        pd.testing.assert_frame_equal(read.replace("^'", "", regex=True), frame)
