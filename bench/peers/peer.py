"""Runs another aligner for `bench/run speed`: peer.py NAME NOTES TAKE ONSETS.

NOTES has a line `start,length,pitch` for each note, in quarter notes. ONSETS gets a time in seconds for each.
Each aligner imports its libraries itself, so that neither is timed with the other's.
"""

import sys
from typing import Any

import numpy as np

Array = Any


def synctoolbox(starts: Array, lengths: Array, pitches: Array, take: str) -> Array:
    """Chroma and DLNCO features with multiscale DTW, as its authors set them for score and audio."""
    import librosa
    import pandas
    from synctoolbox.dtw.mrmsdtw import sync_via_mrmsdtw
    from synctoolbox.dtw.utils import compute_optimal_chroma_shift, make_path_strictly_monotonic, shift_chroma_vectors
    from synctoolbox.feature.chroma import pitch_to_chroma, quantize_chroma, quantized_chroma_to_CENS
    from synctoolbox.feature.csv_tools import df_to_pitch_features, df_to_pitch_onset_features
    from synctoolbox.feature.dlnco import pitch_onset_features_to_DLNCO
    from synctoolbox.feature.pitch import audio_to_pitch_features
    from synctoolbox.feature.pitch_onset import audio_to_pitch_onset_features
    from synctoolbox.feature.utils import estimate_tuning

    frames_per_second = 50
    samples, rate = librosa.load(take, sr=22050)
    tuning = estimate_tuning(samples, rate)
    # It gets the mean tempo, which Tactus is not told.
    pace = len(samples) / rate / np.max(starts + lengths)
    score = pandas.DataFrame({"start": pace * starts, "duration": pace * lengths, "pitch": pitches})
    score = score.assign(velocity=0.6, instrument="piano")

    chromas, onsets, coarse = [], [], []
    for energies, peaks in (
        (
            audio_to_pitch_features(samples, rate, frames_per_second, tuning_offset=tuning),
            audio_to_pitch_onset_features(samples, rate, tuning_offset=tuning),
        ),
        (df_to_pitch_features(score, frames_per_second), df_to_pitch_onset_features(score)),
    ):
        chromas.append(quantize_chroma(pitch_to_chroma(energies)))
        onsets.append(pitch_onset_features_to_DLNCO(peaks, chromas[-1].shape[1], frames_per_second))
        coarse.append(quantized_chroma_to_CENS(chromas[-1], 201, 50, frames_per_second)[0])
    key = compute_optimal_chroma_shift(*coarse)
    path = sync_via_mrmsdtw(
        chromas[0],
        shift_chroma_vectors(chromas[1], key),
        onsets[0],
        shift_chroma_vectors(onsets[1], key),
        frames_per_second,
        step_weights=np.array([1.5, 1.5, 2.0]),
        threshold_rec=1_000_000,
    )
    take_seconds, score_seconds = make_path_strictly_monotonic(path) / frames_per_second
    return np.interp(pace * starts, score_seconds, take_seconds)


def parangonar(starts: Array, lengths: Array, pitches: Array, take: str) -> Array:
    """Its AudioToScoreMatcher, with the default settings."""
    import soundfile
    from parangonar import AudioToScoreMatcher

    samples, rate = soundfile.read(take, dtype="float32")
    score = np.rec.fromarrays([starts, lengths, pitches, np.arange(len(starts))], names="onset_beat,length,pitch,id")
    return [match["performance_time"] for match in AudioToScoreMatcher()(samples, score, sample_rate=rate)]


def main() -> None:
    name, notes, take, onsets = sys.argv[1:]
    starts, lengths, pitches = np.loadtxt(notes, delimiter=",", unpack=True)
    aligner = {"synctoolbox": synctoolbox, "parangonar": parangonar}[name]
    np.savetxt(onsets, aligner(starts, lengths, pitches.astype(int), take), fmt="%.4f")


if __name__ == "__main__":
    main()
