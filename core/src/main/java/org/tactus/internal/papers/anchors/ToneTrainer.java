package org.tactus.internal.papers.anchors;

import static org.tactus.internal.papers.signal.Chroma.STFT;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.papers.signal.Framer;
import org.tactus.internal.papers.signal.PitchTrack;

/**
 * Makes tone models from recordings of single notes (section 3.2): the mean spectrum while the note
 * is sustained, each frame weighted by the inverse of its amplitude.
 */
public final class ToneTrainer {
  private static final Pattern NOTE_NAME =
      Pattern.compile("(?<![A-Za-z])([A-Ga-g])([#sb]?)(\\d)(?!\\d)");
  private static final Pattern MIDI_NUMBER =
      Pattern.compile("(?<!\\d)0?(2[1-9]|[3-9]\\d|10[0-8])(?!\\d)");
  private static final String LETTERS_BY_SEMITONE = "C D EF G A B";

  private static final int HOP_SAMPLES = 256;
  private static final double LONGEST_FILE_SECONDS = 60; // longer is not one note

  /** The sustain starts this near the loudest frame's amplitude, and ends below it again. */
  private static final double SUSTAINED_SHARE = 0.15;

  private static final double LONGEST_SUSTAIN_SECONDS = 0.5; // later, it dulls

  /** The pitch tracker is trusted to check names in this range. */
  private static final int LOWEST_CHECKED = 40;

  private static final int HIGHEST_CHECKED = 88;
  private static final double WRONG_SEMITONES = 0.75; // nearer to another note

  private final Map<Integer, float[]> sums = new TreeMap<>();

  /** Learns one recording, whose name says which note it is. Several of one note are averaged. */
  public void add(Take note) {
    int pitch = pitchNamed(note.name());
    if (note.seconds() > LONGEST_FILE_SECONDS) {
      throw new TactusException(
          note.name() + " is over a minute long. Give each note a file of its own.");
    }
    Framer framer = new Framer(note, STFT.rate(), HOP_SAMPLES);
    float[][] frames = spectra(framer);
    double[] amplitude =
        Arrays.stream(frames).mapToDouble(frame -> Math.sqrt(Vectors.dot(frame, frame))).toArray();
    double least = SUSTAINED_SHARE * Arrays.stream(amplitude).max().orElse(0);
    if (least == 0) {
      throw new TactusException(note.name() + " is silent. Leave it out.");
    }
    int first = 0;
    while (amplitude[first] < least) {
      first++;
    }
    float[] mean = new float[STFT.bins()];
    int end = first;
    for (int last = first + (int) (LONGEST_SUSTAIN_SECONDS * framer.framesPerSecond());
        end < frames.length && end <= last && amplitude[end] >= least;
        end++) {
      Vectors.addScaled(mean, (float) (1 / amplitude[end]), frames[end]);
    }
    double sharp =
        semitonesSharp(
            note, pitch, first / framer.framesPerSecond(), end / framer.framesPerSecond());
    Vectors.addScaled(
        sums.computeIfAbsent(pitch, unused -> new float[STFT.bins()]),
        1,
        Vectors.normalise(ToneModels.shifted(mean, -sharp)));
  }

  /** The file of the models; at least one note must have been added. */
  public String json() {
    return new ToneModels(sums).json();
  }

  private static float[][] spectra(Framer framer) {
    float[][] frames = new float[framer.frames()][STFT.bins()];
    framer.run(
        block -> {
          float[][] rows = STFT.magnitudes(block);
          for (int bin = 0; bin < rows.length; bin++) {
            for (int i = 0; i < block.count; i++) {
              frames[block.firstFrame + i][bin] = rows[bin][i];
            }
          }
        },
        Progress.NONE);
    return frames;
  }

  /** Models are kept at A = 440 Hz, since they are retuned to each take. */
  private static double semitonesSharp(Take note, int pitch, double fromSeconds, double toSeconds) {
    if (pitch < LOWEST_CHECKED || pitch > HIGHEST_CHECKED) {
      return 0;
    }
    double sharp = PitchTrack.of(note, Progress.NONE).semitonesAbove(pitch, fromSeconds, toSeconds);
    if (Math.abs(sharp) > WRONG_SEMITONES) {
      throw new TactusException(
          String.format(
              Locale.ROOT,
              "%s sounds %.1f semitones %s the note in its name, MIDI %d. Rename it, or leave it out.",
              note.name(),
              Math.abs(sharp),
              sharp > 0 ? "above" : "below",
              pitch));
    }
    return Double.isNaN(sharp) ? 0 : sharp;
  }

  /** The last note name in a file's name, with C4 as middle C; else its first MIDI number. */
  static int pitchNamed(String fileName) {
    String stem = fileName.replaceFirst("\\.\\w+$", "");
    int pitch = -1;
    for (Matcher name = NOTE_NAME.matcher(stem); name.find(); ) {
      int accidental = name.group(2).isEmpty() ? 0 : name.group(2).equals("b") ? -1 : 1;
      int letter = LETTERS_BY_SEMITONE.indexOf(name.group(1).toUpperCase(Locale.ROOT));
      pitch = 12 * (Integer.parseInt(name.group(3)) + 1) + letter + accidental;
    }
    Matcher number = MIDI_NUMBER.matcher(stem);
    if (pitch < 0 && number.find()) {
      pitch = Integer.parseInt(number.group(1));
    }
    if (pitch < 0 || pitch > 127) {
      throw new TactusException(
          "Cannot tell which note "
              + fileName
              + " is. Name it like C4.wav, F#2.wav or 60.wav; C4 is middle C.");
    }
    return pitch;
  }
}
