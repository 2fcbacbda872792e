package org.tactus.internal.align.notes;

import static org.tactus.internal.listen.Spectrogram.FRAMES_PER_SECOND;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.alignment.PlayedNote;
import org.tactus.internal.align.method.Job;
import org.tactus.internal.align.notes.Assembler.Start;
import org.tactus.internal.align.parts.Material;
import org.tactus.internal.align.route.RoutedTake;
import org.tactus.internal.align.route.Visit;
import org.tactus.internal.align.timing.Chain;
import org.tactus.internal.align.timing.TimbreLearner;
import org.tactus.internal.expect.Event;
import org.tactus.internal.expect.Templates;
import org.tactus.internal.expect.Timbre;
import org.tactus.internal.listen.Spectrogram;
import org.tactus.internal.read.WrittenClock;
import org.tactus.internal.support.work.Parallel;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Places each pitched note near the time at which it is already expected, as on a found pulse. */
public final class GridPlacer {
  private static final int REACH_FRAMES = 13; // a sixteenth at 120 BPM

  /** How far a chord strays from the pulse, and a note from its chord. */
  private static final double CHORD_STRAY_FRAMES = 2.5;

  private static final double NOTE_STRAY_FRAMES = 3;

  /** What the other notes of a chord say counts this much, over the root of their number. */
  private static final double CHORD_WEIGHT = 0.67;

  /** The pulse alone puts this share of notes right, heard or not. */
  private static final double UNHEARD_CONFIDENCE = 0.7;

  /**
   * A passage, and when the notes at each of its positions are expected.
   *
   * @param secondsAt by position
   */
  public record Guide(Passage passage, DoubleUnaryOperator secondsAt) {
    /** Notes are expected where they are written. */
    public static Guide of(Passage passage) {
      return new Guide(passage, passage::secondsAt);
    }

    /** Notes are expected where those at their position were found before, on average. */
    public static List<Guide> near(Alignment alignment) {
      List<Guide> guides = new ArrayList<>();
      for (Passage passage : alignment.passages()) {
        int index = guides.size();
        Map<Double, Double> found =
            alignment.notes().stream()
                .filter(
                    note ->
                        note.passage() == index
                            && alignment.score().notes().get(note.note()).kind() != Note.Kind.GRACE)
                .collect(
                    Collectors.groupingBy(
                        note -> alignment.score().notes().get(note.note()).startQuarters(),
                        Collectors.averagingDouble(PlayedNote::onsetSeconds)));
        guides.add(
            new Guide(
                passage, quarters -> found.getOrDefault(quarters, passage.secondsAt(quarters))));
      }
      return guides;
    }

    boolean holds(double quarters) {
      return quarters > passage.start().quarters() - Score.EPSILON_QUARTERS
          && quarters < passage.end().quarters() - Score.EPSILON_QUARTERS;
    }
  }

  private final Job job;
  private final Material material;
  private final List<Event> events;
  private final List<Visit> visits = new ArrayList<>();
  private final List<Integer> passageOfVisit = new ArrayList<>();
  private final Asynchrony chordAsynchrony = new Asynchrony(CHORD_STRAY_FRAMES);
  private final Asynchrony noteAsynchrony = new Asynchrony(NOTE_STRAY_FRAMES);

  private GridPlacer(Job job, List<Guide> guides) {
    this.job = job;
    material = Material.of(job);
    events = RoutedTake.events(job, material, List.of());
    WrittenClock clock = new WrittenClock(job.score());
    for (int index = 0; index < guides.size(); index++) {
      Guide guide = guides.get(index);
      for (int i = 0; i < events.size(); i++) {
        Event event = events.get(i);
        if (guide.holds(event.quarters())) {
          double early = clock.seconds(event.quarters()) - event.writtenSeconds();
          int frame = frameAt(guide.secondsAt.applyAsDouble(event.quarters()) - early);
          double next =
              i + 1 < events.size() ? events.get(i + 1).quarters() : Double.POSITIVE_INFINITY;
          double end =
              guide.holds(next)
                  ? guide.secondsAt.applyAsDouble(next)
                  : guide.passage.end().seconds();
          visits.add(new Visit(i, frame, Math.max(frame, frameAt(end)), null));
          passageOfVisit.add(index);
        }
      }
    }
  }

  private int frameAt(double seconds) {
    return Math.max(0, Math.min(job.features().frames() - 1, Spectrogram.frameAt(seconds)));
  }

  /** The onsets of the job's unmuted notes and drums. Each names its guide as its passage. */
  public static List<Start> place(Job job, List<Guide> guides) {
    GridPlacer placer = new GridPlacer(job, guides);
    List<Start> starts = new ArrayList<>(placer.visits.isEmpty() ? List.of() : placer.place());
    starts.addAll(DrumPlacer.place(job, guides));
    return starts;
  }

  private List<Start> place() {
    Chain chain = new Chain(job.score(), events, visits, List.of());
    int[] start = visits.stream().mapToInt(Visit::frame).toArray();
    double[] lengths =
        visits.stream().mapToDouble(visit -> visit.endFrame() - visit.frame()).toArray();
    double shift =
        job.options().transpositionSemitones().orElse(0)
            + job.features().spectra().tuningSemitones();
    Timbre prior =
        Timbre.harmonic(
            job.features().spectra(),
            Templates.pitchesOf(events),
            shift,
            material.pitchBlurSemitones());
    Timbre timbre = TimbreLearner.learn(job.features(), chain, start, prior);
    Cues cues =
        new Cues(job, material, shift, chain, new Cues.Rough(timbre, start, lengths), REACH_FRAMES);
    int[] firstCue = new int[chain.size() + 1];
    for (int visit = 0; visit < chain.size(); visit++) {
      firstCue[visit + 1] = firstCue[visit] + chain.event[visit].notes().size();
    }
    float[][] logits = cues.logits(IntStream.range(0, chain.size()).boxed().toList());
    Start[] starts = new Start[logits.length];
    Parallel.forEach(
        chain.size(),
        visit -> {
          float[][] own = Arrays.copyOfRange(logits, firstCue[visit], firstCue[visit + 1]);
          for (Start placed : placeChord(visit, chain.event[visit], own)) {
            starts[firstCue[visit] + chain.event[visit].notes().indexOf(placed.note())] = placed;
          }
        });
    return List.of(starts);
  }

  private List<Start> placeChord(int visit, Event event, float[][] logits) {
    int expected = visits.get(visit).frame();
    int first = expected - Asynchrony.REACH_FRAMES;
    float[] prior = chordAsynchrony.blur(new float[] {1}, 0);
    float weight = (float) (CHORD_WEIGHT / Math.sqrt(logits.length));
    OnsetLikelihood[] likelihoods = new OnsetLikelihood[logits.length];
    float[] heard = new float[prior.length];
    for (int k = 0; k < likelihoods.length; k++) {
      likelihoods[k] = new OnsetLikelihood(expected - REACH_FRAMES, logits[k], noteAsynchrony);
      for (int i = 0; i < heard.length; i++) {
        heard[i] += weight * likelihoods[k].chordLogLikelihood(first + i);
      }
    }
    List<Start> starts = new ArrayList<>();
    for (int k = 0; k < likelihoods.length; k++) {
      // Where the chord is, going by everything but this note.
      float[] chord = new float[prior.length];
      for (int i = 0; i < chord.length; i++) {
        chord[i] =
            prior[i]
                * (float)
                    Math.exp(heard[i] - weight * likelihoods[k].chordLogLikelihood(first + i));
      }
      OnsetLikelihood.Estimate estimate = likelihoods[k].estimate(first, chord, noteAsynchrony);
      double seconds =
          Math.max(0, Math.min(job.take().seconds(), estimate.frame() / FRAMES_PER_SECOND));
      double confidence = UNHEARD_CONFIDENCE + (1 - UNHEARD_CONFIDENCE) * estimate.confidence();
      starts.add(new Start(event.notes().get(k), passageOfVisit.get(visit), seconds, confidence));
    }
    return starts;
  }
}
