package org.tactus.internal.align.slips;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.tactus.alignment.Heard;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.FrontEnd;
import org.tactus.internal.listen.Spectrogram;

/**
 * Tests each written pitch against its neighbours and against silence, by the peaks of the spectrum
 * early in the note, given the other notes that are written to sound then.
 */
final class PitchJudge {
  /** The log odds against a slip by a step, before listening; and what silence adds to them. */
  private static final double SLIP_NATS = 5;

  private static final double SILENCE_NATS = 1;

  /** A finger that misses lands on the next key, black or white. */
  private static final int STEP_SEMITONES = 2;

  /** Once a note is missing, a pitch this far off is named in its place if it is plainly there. */
  private static final int LEAP_SEMITONES = 12;

  /** A note is heard from just after its attack, in windows that overlap by half, for so long. */
  private static final int FIRST_FRAME = 3;

  private static final int STRIDE_FRAMES = 4;
  private static final int LAST_FRAME = 35;

  /** A window this far before a note has none of it. */
  private static final int BEFORE_FRAMES = 5;

  /** Notes are taken to sound from this early, and to ring on for this long. */
  private static final int EARLY_FRAMES = 2;

  private static final int RINGING_FRAMES = 10;

  /** The chance that a peak from before the note, such as a pedalled one, is still there. */
  private static final float LINGERING_CHANCE = 0.7f;

  /** A peak is set against the mean of this many bands on each side. */
  private static final int BACKGROUND_BANDS = 4;

  /** Puts the knee of the logarithm 6 dB above the engine's, so that faint peaks count less. */
  private static final float KNEE_GAIN = 0.5f;

  /** Pitches are rounded to this, so that notes share their partials. */
  private static final double PITCH_STEP = 0.05;

  private final Spectrogram spectrogram;
  private final List<DueNote> notes;
  private final float[] gains;
  private final Map<Integer, Partials> partialsByStep = new HashMap<>();
  private final PartialModel model = new PartialModel();

  /** For each band or partial: its peak during a note, and the chance that another note made it. */
  private static final class Sound {
    final float[] peaks;
    final float[] cover;

    Sound(float[] peaks, float[] cover) {
      this.peaks = peaks;
      this.cover = cover;
    }
  }

  private PitchJudge(Features features, List<DueNote> notes) {
    this.notes = notes;
    spectrogram = features.spectra().fine();
    gains = new float[spectrogram.bands().count()];
    for (int band = 0; band < gains.length; band++) {
      gains[band] = KNEE_GAIN * features.compressedFine().gain(band);
    }
  }

  /**
   * The verdicts on the notes whose own pitch is in doubt, by their index in the alignment.
   *
   * @param notes by onset
   */
  static Map<Integer, Heard> verdicts(Features features, List<DueNote> notes) {
    return new PitchJudge(features, notes).verdicts();
  }

  /** Few notes need a second look, so only what lies at a note's own partials is kept. */
  private Map<Integer, Heard> verdicts() {
    Sound[] atPartials = new Sound[notes.size()];
    listen(
        place -> notes.get(place).judged(),
        (sound, place) -> {
          DueNote note = notes.get(place);
          PartialModel.Register register = model.of(note);
          for (int step = -STEP_SEMITONES; step <= STEP_SEMITONES; step++) {
            register.add(partials(note, step), step == 0, sound.peaks, sound.cover);
          }
          Partials own = partials(note, 0);
          atPartials[place] = new Sound(own.sample(sound.peaks), own.sample(sound.cover));
        });
    model.fit();
    double[] written = new double[notes.size()];
    for (int place = 0; place < written.length; place++) {
      Sound own = atPartials[place];
      written[place] = own == null ? 0 : model.of(notes.get(place)).evidence(own.peaks, own.cover);
    }
    Map<Integer, Heard> heard = new HashMap<>();
    listen(
        place -> written[place] < 0,
        (sound, place) ->
            heard.put(notes.get(place).index(), judge(notes.get(place), written[place], sound)));
    return heard;
  }

  /** Hands on the sound of each note that is wanted, with its place among the notes. */
  private void listen(IntPredicate wanted, ObjIntConsumer<Sound> listener) {
    List<DueNote> ringing = new ArrayList<>();
    for (int place = 0; place < notes.size(); place++) {
      DueNote note = notes.get(place);
      if (wanted.test(place)) {
        Progress.checkInterrupt();
        ringing.removeIf(other -> other.endFrame() + RINGING_FRAMES <= firstFrame(note));
        listener.accept(
            new Sound(peaks(firstFrame(note), lastFrame(note)), cover(place, ringing)), place);
      }
      ringing.add(note);
    }
  }

  private Heard judge(DueNote note, double writtenNats, Sound sound) {
    int earlier = note.onsetFrame() - BEFORE_FRAMES;
    Sound fresh = new Sound(sound.peaks, withLingering(sound, peaks(earlier, earlier)));
    double rivalNats = -SILENCE_NATS;
    for (int step = 1; step <= STEP_SEMITONES; step++) {
      rivalNats =
          Math.max(rivalNats, Math.max(evidence(note, step, fresh), evidence(note, -step, fresh)));
    }
    return rivalNats - writtenNats > SLIP_NATS ? instead(note, fresh) : Heard.YES;
  }

  /** What sounds in place of a note that does not. */
  private Heard instead(DueNote note, Sound sound) {
    double clearestNats = 0;
    Heard instead = Heard.NO;
    for (int step = -LEAP_SEMITONES; step <= LEAP_SEMITONES; step++) {
      int key = note.key() + step;
      double nats = evidence(note, step, sound) - (Math.abs(step) > STEP_SEMITONES ? SLIP_NATS : 0);
      if (step != 0 && nats > clearestNats && key >= 0 && key <= Byte.MAX_VALUE) {
        clearestNats = nats;
        instead = Heard.wrong(key);
      }
    }
    return instead;
  }

  private double evidence(DueNote note, int semitones, Sound sound) {
    Partials other = partials(note, semitones);
    return model.of(note).evidence(other.sample(sound.peaks), other.sample(sound.cover));
  }

  private static int firstFrame(DueNote note) {
    return note.onsetFrame() + FIRST_FRAME;
  }

  private static int lastFrame(DueNote note) {
    int last = Math.min(note.onsetFrame() + LAST_FRAME, note.endFrame() - EARLY_FRAMES);
    return Math.max(firstFrame(note), last);
  }

  private Partials partials(DueNote note, int semitones) {
    return partialsByStep.computeIfAbsent(
        (int) Math.round((note.pitch() + semitones) / PITCH_STEP),
        step -> new Partials(spectrogram.bands(), step * PITCH_STEP));
  }

  /** How far each band's compressed mean level stands above the bands around it. */
  private float[] peaks(int firstFrame, int lastFrame) {
    float[] level = new float[gains.length];
    int frames = (lastFrame - firstFrame) / STRIDE_FRAMES + 1;
    spectrogram.addFrames(firstFrame, frames, STRIDE_FRAMES, level);
    for (int band = 0; band < level.length; band++) {
      level[band] *= gains[band];
    }
    FrontEnd.compress(level, 1f / frames);
    float[] below = new float[level.length + 1];
    for (int band = 0; band < level.length; band++) {
      below[band + 1] = below[band] + level[band];
    }
    for (int band = 0; band < level.length; band++) {
      int from = Math.max(0, band - BACKGROUND_BANDS);
      int to = Math.min(level.length, band + BACKGROUND_BANDS + 1);
      level[band] -= (below[to] - below[from]) / (to - from);
    }
    return level;
  }

  /** By the notes that still ring, and those that start while this one is listened to. */
  private float[] cover(int place, List<DueNote> ringing) {
    float[] cover = new float[gains.length];
    for (DueNote other : ringing) {
      raise(cover, partials(other, 0).cover);
    }
    int end = lastFrame(notes.get(place)) + EARLY_FRAMES;
    for (int later = place + 1;
        later < notes.size() && notes.get(later).onsetFrame() < end;
        later++) {
      raise(cover, partials(notes.get(later), 0).cover);
    }
    return cover;
  }

  private static void raise(float[] cover, float[] other) {
    for (int band = 0; band < cover.length; band++) {
      cover[band] = other[band] > cover[band] ? other[band] : cover[band];
    }
  }

  /** A wrong note must be new, so the share of a peak that was there before is covered too. */
  private static float[] withLingering(Sound sound, float[] peaksBefore) {
    float[] cover = sound.cover.clone();
    for (int band = 0; band < cover.length; band++) {
      if (peaksBefore[band] > 0) {
        float share = peaksBefore[band] / Math.max(peaksBefore[band], sound.peaks[band]);
        cover[band] = Math.max(cover[band], LINGERING_CHANCE * share);
      }
    }
    return cover;
  }
}
