"""Runs pymatchmaker for `bench/run follow --peer`: live_peer.py METHOD SCORE TAKE BPM ROWS.

ROWS gets a line `time_s,score_quarters` for each frame, where the time is the end of the audio read so far.
"""

import importlib.util
import sys
from pathlib import Path

SOUND_FONT = Path("/usr/share/sounds/sf3/MuseScore_General.sf3")


def provide_sound_font() -> None:
    """On import, partitura downloads this font unless it has it. Debian's copy keeps the run offline."""
    spec = importlib.util.find_spec("partitura")
    if spec is None or spec.origin is None or not SOUND_FONT.exists():
        sys.exit("Install pymatchmaker, and Debian's musescore-general-soundfont.")
    own = Path(spec.origin).parent / "assets" / SOUND_FONT.name
    if not own.exists():
        own.symlink_to(SOUND_FONT)


def main() -> None:
    method, score, take, bpm, rows = sys.argv[1:]
    provide_sound_font()
    from matchmaker import Matchmaker

    follower = Matchmaker(score, take, method=method, tempo=float(bpm), unfold_score=False)
    follower.score_follower.queue_timeout = None
    part = follower.score_part
    lines = []
    for frame, beat in enumerate(follower.run(verbose=False)):
        # It keeps its first hop back, so its first answer comes after two.
        seconds = (frame + 2) * follower.hop_length / follower.sample_rate
        lines.append(f"{seconds:.4f},{part.inv_beat_map(beat) / part.quarter_duration_map(0):.4f}\n")
    Path(rows).write_text("".join(lines))


if __name__ == "__main__":
    main()
