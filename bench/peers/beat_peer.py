"""Runs Essentia's multi-feature beat tracker for `bench/run map-peer`: beat_peer.py TAKE BEATS.

BEATS gets a time in seconds on each line. The tracker gives no bar lines.
"""

import sys

import numpy as np
from essentia.standard import BeatTrackerMultiFeature, MonoLoader

if __name__ == "__main__":
    take, beats = sys.argv[1:]
    times, _ = BeatTrackerMultiFeature()(MonoLoader(filename=take, sampleRate=44100)())
    np.savetxt(beats, times, fmt="%.4f")
