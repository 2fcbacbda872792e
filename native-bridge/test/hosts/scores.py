"""The demo's MIDI score in other metres, with a pedal, a program change and a pitch bend."""

from pathlib import Path

from ardour import ROOT

TICKS_PER_QUARTER = 480
TAKE = ROOT / "examples/take.wav"
PROGRAM, BEND = 19, 8192 + 128
# Each metre with the quarter at which it starts.
METRES: dict[str, list[tuple[float, int, int]]] = {
    "2/2": [(0, 2, 2)],
    "6/8": [(0, 6, 8)],
    "7/8": [(0, 7, 8)],
    "mixed": [(0, 6, 8), (6, 7, 8), (9.5, 5, 8), (12, 2, 2), (20, 3, 4), (23, 2, 2), (31, 7, 8), (34.5, 4, 4)],
}
CONTROLS = [(12, "B0407F"), (13, "B04000"), (14, "B0407F"), (15, "B04000"), (16, "E00041"), (17, "C013")]


def barred_in(name: str, folder: Path) -> Path:
    events = [(at, f"FF5804{top:02X}{unit.bit_length() - 1:02X}1808") for at, top, unit in METRES[name]]
    track, reached = b"", 0
    for at, event in sorted(events + CONTROLS):
        ticks = round(at * TICKS_PER_QUARTER) - reached
        track += bytes([0x80 | ticks >> 7, ticks & 0x7F]) + bytes.fromhex(event)
        reached += ticks
    track += bytes.fromhex("00FF2F00")
    midi = bytearray((ROOT / "examples/score.mid").read_bytes())
    midi[11] += 1
    file = folder / f"{name.replace('/', '-')}.mid"
    file.write_bytes(midi + b"MTrk" + len(track).to_bytes(4, "big") + track)
    return file


def ruler_of(file: Path) -> tuple[list[float], list[int]]:
    """From one of our MIDI files: the time of each eighth in the first 48 quarters, and the eighths that start bars."""
    data = file.read_bytes()
    ticks_per_eighth = int.from_bytes(data[12:14], "big") // 2
    tempi, metres, at, tick = {}, {}, 22, 0
    # The first track has only meta events, each shorter than 128 bytes.
    while at < 22 + int.from_bytes(data[18:22], "big"):
        delta = 0
        while data[at] & 0x80:
            delta, at = (delta | data[at] & 0x7F) << 7, at + 1
        tick += delta | data[at]
        kind, body = data[at + 2], data[at + 4 : at + 4 + data[at + 3]]
        at += 4 + len(body)
        if kind == 0x51:
            tempi[tick / ticks_per_eighth] = int.from_bytes(body, "big") / 2e6
        elif kind == 0x58:
            metres[tick / ticks_per_eighth] = body[0] * 8 >> body[1]
    seconds, bar_lines, pace, bar = [0.0], [0], tempi[0], metres[0]
    for eighth in range(1, 2 * 48):
        seconds.append(seconds[-1] + pace)
        pace = tempi.get(eighth, pace)
        if eighth == bar_lines[-1] + bar:
            bar_lines.append(eighth)
            bar = metres.get(eighth, bar)
    return seconds, bar_lines
