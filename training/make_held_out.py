"""Makes a corpus that the beat network has not heard, for `bench/run map`: make_held_out.py FOLDER.

`games` is other people's MIDI music, and `composed` our own, both played by FluidR3. `metal` is produced songs.
"""

import csv
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

import make_songs
import mido
import numpy as np

SOUND_FONT = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
GAME_MIDI = ("/usr/share/planetblupi/music", "/usr/share/games/simutrans/music")
METAL = Path("/usr/share/games/fretsonfire/data/songs")
GAME_SECONDS = 45
METAL_SECONDS = 120
COMPOSED_SEEDS = range(1_000_000, 1_000_120)

# A file that was played in with no click has few notes on its own beats.
LEAST_SHARE_ON_BEATS = 0.25

Beats = list[tuple[float, int]]


def write_case(folder: Path, beats: Iterable[tuple[float, int]]) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text("{}\n")
    (folder / "truth-grid.csv").write_text("time_s,beat\n" + "".join(f"{t:.4f},{count}\n" for t, count in beats))
    return folder / "take.wav"


def written_beats(midi: mido.MidiFile, seconds: float) -> Beats:
    """The beats under the file's notes; none if they are not the music's."""
    beats: Beats = []
    onsets = []
    quarters, now_s, tempo, next_beat, count, bar, beat = 0.0, 0.0, 0.5, 0.0, 0, 4, 1.0
    for message in mido.merge_tracks(midi.tracks):
        until = quarters + message.time / midi.ticks_per_beat
        while next_beat < until - 1e-6:
            beats.append((now_s + (next_beat - quarters) * tempo, count % bar + 1))
            next_beat, count = next_beat + beat, count % bar + 1
        quarters, now_s = until, now_s + (until - quarters) * tempo
        if message.type == "set_tempo":
            tempo = message.tempo / 1e6
        elif message.type == "time_signature":
            dotted = message.denominator == 8 and message.numerator % 3 == 0
            bar, beat = message.numerator // (3 if dotted else 1), 1.5 if dotted else 4 / message.denominator
            next_beat, count = quarters, 0
        elif message.type == "note_on" and message.velocity and now_s < seconds:
            onsets.append(now_s)
    beats = [b for b in beats if onsets[0] - 0.05 <= b[0] <= onsets[-1]]
    misses = np.abs(np.subtract.outer(onsets, [t for t, _ in beats])).min(1)
    return beats if np.mean(misses < 0.03) > LEAST_SHARE_ON_BEATS else []


def render_game(path: Path, folder: Path) -> None:
    try:
        midi = mido.MidiFile(path, clip=True)
    except mido.KeySignatureError:
        return
    if beats := written_beats(midi, GAME_SECONDS):
        take = write_case(folder / path.stem, beats)
        opening = mido.MidiTrack()
        now_s = 0.0
        for message in (m for m in midi if (now_s := now_s + m.time) < GAME_SECONDS):
            opening.append(mido.MetaMessage("text", time=round(960 * now_s) - round(960 * (now_s - message.time))))
            opening.extend([] if message.is_meta else [message.copy(time=0)])
        opening.extend(mido.Message("control_change", channel=channel, control=120) for channel in range(16))
        mido.MidiFile(tracks=[opening]).save(take.with_name("opening.mid"))
        command = ["fluidsynth", "-niq", "-C0", "-r22050", "-o", "synth.dynamic-sample-loading=1", "-F", str(take)]
        subprocess.run([*command, SOUND_FONT, str(take.with_name("opening.mid"))], check=True, capture_output=True)


def mix_metal(notes: Path, folder: Path) -> None:
    if beats := written_beats(mido.MidiFile(notes), METAL_SECONDS):
        take = write_case(folder / notes.parent.name.replace(" ", "-").lower(), beats)
        tracks = ["-i", str(notes.with_name("song.ogg")), "-i", str(notes.with_name("guitar.ogg"))]
        mix = f"-filter_complex amix -ac 1 -ar 22050 -t {METAL_SECONDS}".split()
        subprocess.run(["ffmpeg", "-nostdin", "-v", "error", "-y", *tracks, *mix, str(take)], check=True)


def compose(seed: int, folder: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        make_songs.write_song(Path(scratch), (SOUND_FONT,), seed)
        table = next(Path(scratch).glob("*.csv"))
        if beats := [(float(row["time_s"]), int(row["beat"])) for row in csv.DictReader(table.read_text().split())]:
            write_case(folder / table.stem, beats).write_bytes(table.with_suffix(".wav").read_bytes())


def main() -> None:
    folder = Path(sys.argv[1])
    for notes in sorted(METAL.glob("*/*/notes.mid")):
        mix_metal(notes, folder / "metal")
    for path in sorted(path for source in GAME_MIDI for path in Path(source).glob("*.mid")):
        render_game(path, folder / "games")
    for seed in COMPOSED_SEEDS:
        compose(seed, folder / "composed")


if __name__ == "__main__":
    main()
