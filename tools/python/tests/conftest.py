"""The `elftal` command, which `cargo build --release` makes."""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import pytest

Run = Callable[..., subprocess.CompletedProcess[str]]
PROGRAM = Path(os.environ.get("ELFTAL", Path(__file__).parents[3] / "target/release/elftal"))


@pytest.fixture
def run(tmp_path: Path) -> Run:
    """Runs it in the test's folder, where this package can be imported."""
    path = {"PYTHONPATH": str(Path(__file__).parents[1] / "python")}

    def run(*words: str) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [PROGRAM, *words], cwd=tmp_path, env=os.environ | path, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done

    return run
