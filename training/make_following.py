"""Makes a corpus for the live follower: make_following.py FOLDER FIRST_SEED COUNT.

Each made-up take is paired with scores that are right, faulty, thin or another piece's, so that the follower is often
lost. A set is named after what is heard and what is written.
"""

import functools
import sys
from dataclasses import dataclass, replace
from multiprocessing import Pool
from pathlib import Path

import kits
import make_songs
import make_takes
import mido
import numpy as np
import songs
from genres import GENRES
from make_songs import COUNT, LEVELS, SOUND_FONTS, coloured, compressed, levelled
from music import BAR_QUARTERS, SAMPLE_RATE, Note, Rng, Samples, log_uniform
from scipy.io import wavfile
from songs import Part, Song

TICKS = 480
DRUM_CHANNEL = 9
CHOIR = 53
SCORE_SECONDS = 100
NAMES = ("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B")

# The player of another piece is at no place in the score.
NOWHERE_QUARTERS = 10_000

# A time and the position in quarter notes then.
Truth = list[tuple[float, float]]


@dataclass(frozen=True)
class Played:
    sound: Samples
    truth: Truth


def beat_quarters(song: Song) -> float:
    return 1.5 if song.compound else 1


def metre(song: Song, beats: int) -> tuple[int, int]:
    return (3 * beats, 8) if song.compound else (beats, 4)


def write_midi(song: Song, folder: Path) -> None:
    ticks = TICKS * beat_quarters(song)
    tracks = [[(0, mido.MetaMessage("set_tempo", tempo=mido.bpm2tempo(song.bpm * beat_quarters(song))))]]
    for start, beats in zip(np.cumsum([0, *song.bars]), song.bars, strict=False):
        top, bottom = metre(song, beats)
        tracks[0].append((round(start * ticks), mido.MetaMessage("time_signature", numerator=top, denominator=bottom)))
    for index, part in enumerate(song.parts):
        channel = DRUM_CHANNEL if part.program == songs.DRUMS else index
        track = [
            (0, mido.Message("program_change", channel=channel, program=CHOIR if part.program < 0 else part.program))
        ]
        for note in (note for note in part.notes if 20 < note.pitch < 105 and note.quarters >= 0):
            start = round(note.quarters * ticks)
            key = mido.Message("note_on", channel=channel, note=note.pitch, velocity=80)
            track += [(start, key), (start + max(1, round(note.length_quarters * ticks)), key.copy(velocity=0))]
        tracks.append(track)
    file = mido.MidiFile(ticks_per_beat=TICKS)
    for track in tracks:
        track.sort(key=lambda event: (event[0], getattr(event[1], "velocity", 0)))
        waits = np.diff([0, *(tick for tick, _ in track)])
        file.tracks.append([message.copy(time=int(wait)) for (_, message), wait in zip(track, waits, strict=True)])
    file.save(folder / "score.mid")


def write_chart(rng: Rng, song: Song, folder: Path) -> None:
    """For each bar or half bar the triad that holds most of its notes, and now and then a wrong one."""
    notes = [note for part in song.parts if part.role in ("bass", "chords") for note in part.notes]
    starts = np.array([note.quarters for note in notes])
    ends = starts + [note.length_quarters for note in notes]
    classes = np.array([note.pitch % 12 for note in notes], int)
    wrong_share = rng.choice([0, 0.05, 0.2])
    lines = [f"Tempo: {round(song.bpm)}"]
    for start, beats in zip(np.cumsum([0, *song.bars]), song.bars, strict=False):
        names = []
        edges = np.linspace(start, start + beats, 3 if beats == 4 else 2)
        for left, right in zip(edges, edges[1:], strict=False):
            held = np.bincount(classes, np.maximum(0, np.minimum(ends, right) - np.maximum(starts, left)), 12)
            triads = [1.2 * held + np.roll(held, -third) + np.roll(held, -7) for third in (4, 3)]
            minor, root = divmod(int(np.argmax(triads)), 12)
            root += songs.pick(rng, (2, 5, 7)) * (rng.random() < wrong_share / 2)
            names.append(NAMES[root % 12] + "m" * minor)
        lines += ["{}/{}".format(*metre(song, beats)), f"| {' '.join(dict.fromkeys(names))} |"]
    (folder / "chart.txt").write_text("\n".join([*lines, ""]))


def faulty(rng: Rng, song: Song) -> Song:
    """With notes missing, wrong or misplaced, as a transcription has them; or with none."""
    share = rng.choice([0, 0, 0.05, 0.15, 0.3])

    def copied(part: Part, note: Note) -> Note:
        off = songs.pick(rng, (-12, -2, -1, 1, 2, 7, 12)) * (part.role != "drums" and rng.random() < share)
        late = rng.choice([-0.25, 0.25]) * (rng.random() < share / 2)
        return replace(note, pitch=note.pitch + off, quarters=note.quarters + late)

    parts = [replace(p, notes=[copied(p, note) for note in p.notes if rng.random() >= share]) for p in song.parts]
    return replace(song, parts=parts)


def repeated(rng: Rng, song: Song) -> Song:
    """Round and round with small changes, so that its passages have twins."""
    beats = sum(song.bars)
    rounds = int(np.ceil(SCORE_SECONDS * song.bpm / 60 / beats))
    parts = [
        replace(
            part,
            notes=[
                replace(note, quarters=note.quarters + beats * k)
                for k in range(rounds)
                for note in part.notes
                if rng.random() > 0.04
            ],
        )
        for part in song.parts
    ]
    return replace(song, bars=song.bars * rounds, parts=parts)


def compose_song(rng: Rng) -> Song:
    shares = np.array([genre.share for genre in GENRES.values()])
    genre = list(GENRES.values())[rng.choice(len(shares), p=shares / shares.sum())]
    return repeated(rng, songs.compose(rng, genre, rng.uniform(6, 50)))


def play_song(rng: Rng, song: Song) -> tuple[Played, list[tuple[Part, Played]]]:
    """The mix, and each track that sounds in it."""
    times_s = make_songs.beat_times(rng, song, False)
    period_s, bar = times_s[1], song.bars[0]
    counted = rng.random() < 0.3 and bar * period_s < 4
    times_s += rng.uniform(0.03, 1.5) + counted * bar * period_s
    count_in = np.zeros(COUNT, np.float32)
    if counted:
        clicks = [Note(0, 0, songs.STICK, onset_s=times_s[0] - k * period_s, velocity=120) for k in range(bar, 0, -1)]
        kits.play(rng, clicks, SOUND_FONTS, count_in)
    looseness_s, tuning = log_uniform(rng, 0.004, 0.02), rng.uniform(-0.3, 0.3)

    def played(sound: Samples, notes: list[Note], wettest_db: float) -> Played:
        sound = levelled(sound) + 0.3 * levelled(count_in) + 1e-5 * rng.standard_normal(COUNT, np.float32)
        sound = compressed(rng, make_takes.in_a_room(rng, coloured(rng, sound, 2.5), wettest_db), rng.uniform(0, 0.6))
        first_s, last_s = min(note.onset_s for note in notes), max(note.onset_s for note in notes)
        truth = [(t, k * beat_quarters(song)) for k, t in enumerate(times_s.tolist()) if first_s - 0.1 < t < last_s]
        return Played(np.tanh(log_uniform(rng, 0.05, 0.6) * levelled(sound)), truth)

    mix = np.zeros(COUNT, np.float32)
    every_note: list[Note] = []
    tracks = []
    for part in song.parts:
        if notes := [n for n in make_songs.perform(rng, song, part, times_s, looseness_s) if rng.random() > 0.02]:
            sound = make_songs.sound_of(rng, part, notes, tuning, SOUND_FONTS)
            mix += LEVELS[part.role] * 10 ** rng.normal(0, 0.2) * sound
            every_note += notes
            tracks.append((part, sound, notes))
    some = [tracks[k] for k in rng.permutation(len(tracks))[:2]]
    return played(mix, every_note, -4), [(part, played(sound, notes, -6)) for part, sound, notes in some]


def interrupted(rng: Rng, played: Played) -> Played:
    """With breaths; and now and then a stop, a restart or a cut."""
    sound, truth = played.sound, played.truth
    for _ in range(rng.choice([0, 0, 1, 2]) if len(truth) > 12 else 0):
        leave = int(rng.integers(len(truth) // 4, len(truth)))
        jumps = rng.random() < 0.3
        enter = int(rng.integers(len(truth) - 4)) if jumps else leave
        pause_s = log_uniform(rng, 0.15, 2.5) * (enter <= leave and (not jumps or rng.random() < 0.7))
        cut, resume = (max(0, int((truth[k][0] - 0.03) * SAMPLE_RATE)) for k in (leave, enter))
        pause = np.resize(sound[cut:], int(pause_s * SAMPLE_RATE))
        pause = pause * np.exp(-np.arange(len(pause)) / (0.03 * SAMPLE_RATE)) + 1e-3 * rng.standard_normal(len(pause))
        shift_s = (cut + len(pause) - resume) / SAMPLE_RATE
        sound = np.concatenate([sound[:cut], pause.astype(np.float32), sound[resume:]])
        truth = truth[:leave] + [(t + shift_s, quarters) for t, quarters in truth[enter:]]
    return Played(sound, truth)


def write_case(rng: Rng, folder: Path, played: Played, song: Song) -> None:
    """The end of the set's name says whether the score is a chart, and whether it is another piece's."""
    if len(played.truth) < 8 or sum(len(part.notes) for part in song.parts) < 8:
        return
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.json").write_text("{}\n")
    wavfile.write(
        folder / "take.wav", SAMPLE_RATE, (30000 * played.sound / np.abs(played.sound).max()).astype(np.int16)
    )
    off = NOWHERE_QUARTERS * ("wrong" in folder.parent.name)
    rows = "".join(f"{quarters + off:.4f},{t:.4f}\n" for t, quarters in played.truth)
    (folder / "truth-beats.csv").write_text("score_quarters,time_s\n" + rows)
    song = replace(song, bpm=song.bpm * np.exp(rng.normal(0, rng.choice([0.04, 0.04, 0.2]))))
    if folder.parent.name.endswith("chart"):
        write_chart(rng, song, folder)
    else:
        write_midi(faulty(rng, song), folder)


def song_cases(rng: Rng) -> list[tuple[str, Played, Song]]:
    song = compose_song(rng)
    mix, tracks = play_song(rng, song)
    if rng.random() < 0.15:
        mix = interrupted(rng, mix)
    cases = [("band-score", mix, song), (str(rng.choice(["band-wrong", "band-wrong-chart"])), mix, compose_song(rng))]
    if any(part.role == "chords" for part in song.parts):
        cases.append(("band-chart", mix, song))
    if len(song.parts) > 1:
        (part, track), (other, other_track) = tracks[0], tracks[-1]
        cases += [("track-score", track, song), ("track-part", other_track, replace(song, parts=[other]))]
        cases.append(("band-part", mix, replace(song, parts=[part])))
    return cases


def written(rng: Rng, take: make_takes.Take) -> Song:
    parts = [Part("tune", 0, notes) for notes in take.parts]
    song = Song([BAR_QUARTERS] * (len(take.harmony.chords) // 2), False, 0, parts)
    song.bpm = 60 * sum(song.bars) / take.clock.seconds(sum(song.bars))
    return repeated(rng, song) if rng.random() < 0.3 else song


def free_cases(rng: Rng) -> list[tuple[str, Played, Song]]:
    kind = str(rng.choice(list(make_takes.KINDS), p=list(make_takes.KINDS.values())))
    take = make_takes.make_take(rng, kind)
    song = written(rng, take)
    truth = [(take.clock.seconds(q), q) for q in sorted({note.quarters for notes in take.parts for note in notes})]
    played = interrupted(rng, Played(make_takes.in_a_room(rng, take.mix, -6 if kind == "singer" else 3), truth))
    cases = [(f"{kind}-score", played, song)]
    if rng.random() < 0.3:
        cases.append(("free-wrong", played, written(rng, make_takes.make_take(rng, kind))))
    return cases


def write_cases(folder: Path, seed: int) -> None:
    rng = np.random.default_rng(seed)
    for name, played, song in (free_cases if seed % 2 else song_cases)(rng):
        write_case(rng, folder / name / str(seed), played, song)


def main() -> None:
    folder, first_seed, count = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    with Pool() as pool:
        pool.map(functools.partial(write_cases, folder), range(first_seed, first_seed + count))


if __name__ == "__main__":
    main()
