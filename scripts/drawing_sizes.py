#!/usr/bin/env python3
"""Measure the time and memory that reading a drawing takes, at several sizes.

usage: drawing_sizes.py PROGRAM [SEGMENTS...]
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

Point = tuple[float, float]


def places(count: int, pitch: int) -> Iterator[tuple[int, int]]:
    columns = math.isqrt(count) + 1
    return ((index % columns * pitch, index // columns * pitch) for index in range(count))


def gear(x: int, y: int, kind: int) -> list[Point]:
    """A hundred corners."""
    radii = [20 + kind % 50 / 10 + 3 * (corner % 2) for corner in range(100)]
    return [(x + r * math.cos(at * math.tau / 100), y + r * math.sin(at * math.tau / 100)) for at, r in enumerate(radii)]


def svg(body: str) -> str:
    return f'<svg width="9mm" viewBox="0 0 9 9" fill="none" stroke="red">{body}</svg>'


def gears(segments: int, style: str = "") -> str:
    rings = (gear(x, y, kind) for kind, (x, y) in enumerate(places(segments // 100, 60)))
    return svg("\n".join(f'<polygon {style} points="{" ".join(f"{x:.2f},{y:.2f}" for x, y in ring)}"/>' for ring in rings))


def filled(segments: int) -> str:
    return gears(segments, 'fill="black" stroke="none"')


def loose_lines(segments: int) -> str:
    squares = ([(x, y), (x + 20, y), (x + 20, y + 20), (x, y + 20), (x, y)] for x, y in places(segments // 4, 25))
    lines = (f"0\nLINE\n10\n{a[0]}\n20\n{a[1]}\n11\n{b[0]}\n21\n{b[1]}\n" for ring in squares for a, b in zip(ring, ring[1:]))
    return f"0\nSECTION\n2\nENTITIES\n{''.join(lines)}0\nENDSEC\n0\nEOF\n"


def hinges(segments: int) -> str:
    slits = "".join("m2 0v20m0 4v20m0-44" for _ in range(48))
    return svg("\n".join(f'<path d="M{x} {y}h100v50h-100z{slits}"/>' for x, y in places(segments // 100, 110)))


def shared_edges(segments: int) -> str:
    side = math.isqrt(segments // 2)
    across = (f"M{20 * a} {20 * b}h20M{20 * b} {20 * a}v20" for a in range(side) for b in range(side + 1))
    return svg(f'<path d="{"".join(across)}"/>')


def main() -> None:
    kinds: dict[str, Callable[[int], str]] = {
        "gears.svg": gears,
        "filled.svg": filled,
        "loose-lines.dxf": loose_lines,
        "hinges.svg": hinges,
        "shared-edges.svg": shared_edges,
    }
    with tempfile.TemporaryDirectory() as folder:
        for name, make in kinds.items():
            for segments in [int(size) for size in sys.argv[2:]] or [100_000, 1_000_000]:
                drawing = Path(folder, name)
                if os.fork() == 0:
                    # A child's peak starts at its parent's size, so the text is made elsewhere.
                    drawing.write_text(make(segments))
                    os._exit(0)
                os.wait()
                start = time.monotonic()
                command = [sys.argv[1], "convert", str(drawing), "--unit", "mm", "--out", str(Path(folder, "job.ron"))]
                _, status, usage = os.wait4(subprocess.Popen(command, stderr=subprocess.DEVNULL).pid, 0)
                result = f"{time.monotonic() - start:6.2f} s {usage.ru_maxrss / 1024:5.0f} MB" if status == 0 else "refused"
                print(f"{name:18}{segments:9} {result}", flush=True)


if __name__ == "__main__":
    main()
