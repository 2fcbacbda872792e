package org.tactus.internal.align;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.onsets.Context;
import org.tactus.internal.align.onsets.Cue;
import org.tactus.internal.align.onsets.OnsetNetwork;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Tells the onset network about the notes of some steps. */
final class Cues {
  /** The note that another follows is sought this many steps back. */
  private static final int FORMER_STEPS = 8;

  /** Stands for the time before the first step and after the last. */
  private static final double OPEN_FRAMES = 200;

  private final Score score;
  private final Features features;
  private final Material material;
  private final double shiftSemitones;
  private final Chain chain;
  private final Rough rough;
  private final int marginFrames;
  private final Curves rises;
  private final Curves sustains;
  private final List<Cue> cues = new ArrayList<>();

  /** What is known of the steps so far: the take's timbre, and each one's start and length. */
  static final class Rough {
    final Timbre timbre;
    final int[] start;
    final double[] expectedFrames;

    Rough(Timbre timbre, int[] start, double[] expectedFrames) {
      this.timbre = timbre;
      this.start = start;
      this.expectedFrames = expectedFrames;
    }
  }

  /** Each cue will give logits for {@code reachFrames} on each side of its centre. */
  Cues(
      Job job,
      Material material,
      double shiftSemitones,
      Chain chain,
      Rough rough,
      int reachFrames) {
    score = job.score();
    features = job.features();
    this.material = material;
    this.shiftSemitones = shiftSemitones;
    this.chain = chain;
    this.rough = rough;
    marginFrames = reachFrames + OnsetNetwork.MARGIN_FRAMES;
    rises = new Curves(features.rise(), rough.timbre.rise());
    sustains = new Curves(features.sustain(), rough.timbre.sustain());
  }

  /** Adds a cue for each note of a step. */
  void add(int step, int centreFrame) {
    Event event = chain.event[step];
    boolean opens = step == 0 || !chain.timed(step - 1);
    Chord startsBefore = opens ? Chord.NONE : chain.event[step - 1].starts();
    Chord before = opens ? Chord.NONE : chain.event[step - 1].sounds();
    Chord after = chain.timed(step) ? chain.event[step + 1].starts() : Chord.NONE;
    Context.Chords chords = new Context.Chords(before, event.starts(), after);
    int first = centreFrame - marginFrames;
    int frames = 2 * marginFrames + 1;
    float[] chordRise = rises.request(event.starts(), first, frames);
    float[] riseBefore = rises.request(startsBefore, first, frames);
    float[] riseAfter = rises.request(after, first, frames);
    float[] chordSustain = sustains.request(event.sounds(), first, frames);
    float[] sustainBefore = sustains.request(before, first, frames);
    for (int index : event.notes()) {
      Note note = score.notes().get(index);
      Note former = former(step, note);
      double formerPitch = former == null ? Double.NaN : former.pitch();
      Context.Times times =
          new Context.Times(
              opens ? OPEN_FRAMES : rough.expectedFrames[step - 1],
              chain.timed(step) ? rough.expectedFrames[step] : OPEN_FRAMES,
              lengthFrames(step, note),
              former != null && former.endQuarters() < note.startQuarters() - EPSILON_QUARTERS);
      cues.add(
          new Cue(
              first,
              sounding(note.pitch(), step),
              former == null ? Double.NaN : sounding(former.pitch(), step - 1),
              List.of(
                  rises.request(note.pitch(), first, frames),
                  chordRise,
                  riseBefore,
                  riseAfter,
                  sustains.request(note.pitch(), first, frames),
                  chordSustain,
                  sustainBefore),
              new Context(note.pitch(), formerPitch, shiftSemitones, chords, times)));
    }
  }

  /** The cues, in the order added. Call it once. */
  List<Cue> finish() {
    rises.fill();
    sustains.fill();
    return cues;
  }

  private double sounding(int pitch, int step) {
    double expected = pitch + shiftSemitones;
    if (chain.event[step].starts().size() != 1) {
      return expected;
    }
    int end = chain.timed(step) ? rough.start[step + 1] : chain.gapFrame[step];
    double reach = material.pitchDriftSemitones();
    return expected
        + SungPitch.offset(features, expected, reach, rough.start[step], end - rough.start[step]);
  }

  private double lengthFrames(int step, Note note) {
    double quarters = chain.toQuarters[step] - chain.event[step].quarters();
    return quarters > 0 ? rough.expectedFrames[step] * note.lengthQuarters() / quarters : 0;
  }

  /** The nearest in pitch of the notes that its part started last. */
  private @Nullable Note former(int step, Note note) {
    Note nearest = null;
    for (int i = step - 1; nearest == null && i >= Math.max(0, step - FORMER_STEPS); i--) {
      for (int index : chain.timed(i) ? chain.event[i].notes() : List.<Integer>of()) {
        Note other = score.notes().get(index);
        if (other.part() == note.part()
            && (nearest == null || distance(other, note) < distance(nearest, note))) {
          nearest = other;
        }
      }
    }
    return nearest;
  }

  private static int distance(Note a, Note b) {
    return Math.abs(a.pitch() - b.pitch());
  }
}
