package org.tactus.internal.align.notes;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.onsets.Context;
import org.tactus.internal.align.onsets.Cue;
import org.tactus.internal.align.onsets.OnsetNetwork;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.TemplateMatches;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Features;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Tells the onset network about the notes of some visits. */
final class Cues {
  /** The note that another follows is sought this many visits back. */
  private static final int FORMER_VISITS = 8;

  /** Stands for the time before the first visit and after the last. */
  private static final double OPEN_FRAMES = 200;

  private static final int VISITS_AT_ONCE = 2048; // bounds the memory for a long take

  private final Score score;
  private final Features features;
  private final Material material;
  private final double shiftSemitones;
  private final Chain chain;
  private final Rough rough;
  private final int marginFrames;
  private final TemplateMatches rises;
  private final TemplateMatches sustains;
  private final List<Cue> cues = new ArrayList<>();

  /** What is known of the visits so far: the take's timbre, and each one's start and length. */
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
    rises = new TemplateMatches(features.rise(), rough.timbre.rise());
    sustains = new TemplateMatches(features.sustain(), rough.timbre.sustain());
  }

  /** What the network hears of each note of some visits, around their rough starts. */
  float[][] logits(List<Integer> visits) {
    List<float[]> logits = new ArrayList<>();
    for (int first = 0; first < visits.size(); first += VISITS_AT_ONCE) {
      for (int visit : visits.subList(first, Math.min(visits.size(), first + VISITS_AT_ONCE))) {
        add(visit, rough.start[visit]);
      }
      logits.addAll(List.of(OnsetNetwork.logits(features, finish())));
    }
    return logits.toArray(new float[0][]);
  }

  /** Adds a cue for each note of a visit. */
  void add(int visit, int centreFrame) {
    Event event = chain.event[visit];
    boolean opens = visit == 0 || !chain.timed(visit - 1);
    Chord startsBefore = opens ? Chord.NONE : chain.event[visit - 1].starts();
    Chord before = opens ? Chord.NONE : chain.event[visit - 1].sounds();
    Chord after = chain.timed(visit) ? chain.event[visit + 1].starts() : Chord.NONE;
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
      Note former = former(visit, note);
      double formerPitch = former == null ? Double.NaN : former.pitch();
      Context.Times times =
          new Context.Times(
              opens ? OPEN_FRAMES : rough.expectedFrames[visit - 1],
              chain.timed(visit) ? rough.expectedFrames[visit] : OPEN_FRAMES,
              lengthFrames(visit, note),
              former != null && former.endQuarters() < note.startQuarters() - EPSILON_QUARTERS);
      cues.add(
          new Cue(
              first,
              sounding(note.pitch(), visit),
              former == null ? Double.NaN : sounding(former.pitch(), visit - 1),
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

  /** The cues since the last call, in the order added. */
  List<Cue> finish() {
    rises.fill();
    sustains.fill();
    List<Cue> finished = List.copyOf(cues);
    cues.clear();
    return finished;
  }

  private double sounding(int pitch, int visit) {
    double expected = pitch + shiftSemitones;
    if (chain.event[visit].starts().size() != 1) {
      return expected;
    }
    int end = chain.timed(visit) ? rough.start[visit + 1] : chain.gapFrame[visit];
    double reach = material.pitchDriftSemitones();
    return expected
        + SungPitch.offset(features, expected, reach, rough.start[visit], end - rough.start[visit]);
  }

  private double lengthFrames(int visit, Note note) {
    double quarters = chain.toQuarters[visit] - chain.event[visit].quarters();
    return quarters > 0 ? rough.expectedFrames[visit] * note.lengthQuarters() / quarters : 0;
  }

  /** The nearest in pitch of the notes that its part started last. */
  private @Nullable Note former(int visit, Note note) {
    Note nearest = null;
    for (int i = visit - 1; nearest == null && i >= Math.max(0, visit - FORMER_VISITS); i--) {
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
