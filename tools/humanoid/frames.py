"""Draws frames of a trace from `elftal humanoid measure` or `play`, with a row for each trace.

Run it with the 3D server's Python. Without a screen, set MUJOCO_GL=osmesa.
"""

import argparse
import struct
import sys
import zlib
from importlib.resources import files
from pathlib import Path

import mujoco
import numpy as np

CYCLE = 0.02
WIDTH, HEIGHT = 200, 230
# The ball's seven numbers come first.
TORSO_X, TORSO_Y = 7, 8


def load_model() -> mujoco.MjModel:
    resources = files("rcsssmj") / "resources"
    world = mujoco.MjSpec.from_file(str(resources / "environments/soccer/world.xml"))
    robot = mujoco.MjSpec.from_file(str(resources / "robots/T1/robot.xml"))
    world.worldbody.add_frame().attach_body(robot.body("torso"), "robot-", "")
    return world.compile()


def read_poses(row: list[str], count: int, size: int) -> list[list[float]]:
    """So many poses, evenly spread between two times of a trace."""
    name, *times = row
    try:
        lines = Path(name).read_text().splitlines()
        first, last = (round(float(time) / CYCLE) for time in times)
        if not 0 <= first <= last <= len(lines):
            raise ValueError(f"it lasts from 0 to {len(lines) * CYCLE:.2f} seconds")
        cycles = np.linspace(first, last, count).round().clip(max=len(lines) - 1)
        poses = [[float(word) for word in lines[int(cycle)].split()] for cycle in cycles]
        if any(len(pose) != size for pose in poses):
            raise ValueError("this is not a trace")
    except (OSError, ValueError, OverflowError, IndexError) as error:
        sys.exit(f"{name}: {error}")
    return poses


def draw(model: mujoco.MjModel, rows: list[list[list[float]]], azimuth: float) -> bytes:
    """The frames as a PNG file."""
    data, camera = mujoco.MjData(model), mujoco.MjvCamera()
    camera.distance, camera.elevation, camera.azimuth = 1.9, -12, azimuth
    with mujoco.Renderer(model, HEIGHT, WIDTH) as renderer:

        def frame(pose: list[float]) -> object:
            data.qpos[:] = pose
            mujoco.mj_forward(model, data)
            camera.lookat[:] = pose[TORSO_X], pose[TORSO_Y], 0.55
            renderer.update_scene(data, camera)
            # The server's shadow map is too coarse, and leaves black stripes on the grass.
            renderer.scene.flags[mujoco.mjtRndFlag.mjRND_SHADOW] = False
            return renderer.render()

        pixels = np.block([[[frame(pose)] for pose in row] for row in rows])
    height, width, _ = pixels.shape
    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    lines = zlib.compress(b"".join(b"\0" + line.tobytes() for line in pixels))
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", lines) + chunk(b"IEND")


def chunk(kind: bytes, body: bytes = b"") -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("png", type=Path, help="the picture to write")
    parser.add_argument(
        "--row", nargs=3, action="append", required=True, metavar=("TRACE", "FROM", "TO")
    )
    parser.add_argument("--frames", type=int, choices=range(1, 31), default=7, metavar="1-30")
    parser.add_argument("--azimuth", type=float, default=110, help="of the camera, in degrees")
    flags = parser.parse_args()
    model = load_model()
    rows = [read_poses(row, flags.frames, model.nq) for row in flags.row]
    try:
        flags.png.write_bytes(draw(model, rows, flags.azimuth))
    except OSError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
