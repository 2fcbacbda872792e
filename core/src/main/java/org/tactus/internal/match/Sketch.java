package org.tactus.internal.match;

import static org.tactus.internal.listen.Spectrogram.CHUNK_FRAMES;

import java.util.Arrays;
import org.tactus.internal.listen.Bands;
import org.tactus.internal.listen.FeatureMatrix;
import org.tactus.internal.listen.Features;
import org.tactus.internal.listen.HarmonicPrior;
import org.tactus.internal.listen.Vectors;

/**
 * What two performances of a piece have in common, whoever sings and in whichever octave: the pitch
 * classes, the broad shape of the spectrum, and how both change. Two frames are alike if their
 * columns are near each other.
 */
final class Sketch {
  /** Pitch classes, two to the semitone. */
  static final int CLASSES = 24;

  private static final int LOWEST_PITCH = 36;
  private static final int PITCH_STEPS = 5 * CLASSES;
  private static final double BLUR_SEMITONES = 0.25;

  /** A pitch is set against those within this many steps. */
  private static final int NEIGHBOUR_STEPS = 8;

  /** The cosines over the mel scale that give the spectrum's shape; the first is its level. */
  private static final int SHAPES = 7;

  private static final double MEL_CORNER_HZ = 700;

  /** The level tells a note from a breath, and so counts more than the other shapes. */
  private static final float LEVEL_GAIN = 1.5f;

  /** A shape is set against its mean within ten seconds. */
  private static final int MEAN_REACH_FRAMES = 1000;

  /** Keeps the classes of noise from being blown up. */
  private static final double FAINT_SQUARE = 0.002;

  /** A change is taken over these frames to each side. */
  private static final int CHANGE_FRAMES = 2;

  // How much each group of rows counts, as its mean square; the classes count 1.
  private static final double SHAPE_WEIGHT = 0.7;
  private static final double CLASS_CHANGE_WEIGHT = 0.5;
  private static final double SHAPE_CHANGE_WEIGHT = 1;

  /** Each is a curve over time: the classes, their changes, the shapes, and their changes. */
  final float[][] rows;

  private Sketch(float[][] rows) {
    this.rows = rows;
  }

  static Sketch of(Features features) {
    float[][] classes = classes(features);
    float[][] shapes = shapes(features);
    float[][] rows = new float[2 * (CLASSES + SHAPES)][];
    System.arraycopy(weighted(changes(classes), CLASS_CHANGE_WEIGHT), 0, rows, CLASSES, CLASSES);
    System.arraycopy(weighted(classes, 1), 0, rows, 0, CLASSES);
    System.arraycopy(
        weighted(changes(shapes), SHAPE_CHANGE_WEIGHT), 0, rows, 2 * CLASSES + SHAPES, SHAPES);
    System.arraycopy(weighted(shapes, SHAPE_WEIGHT), 0, rows, 2 * CLASSES, SHAPES);
    return new Sketch(rows);
  }

  int frames() {
    return rows[0].length;
  }

  /** The rows that say how the sound changes. */
  float[][] changes() {
    float[][] changes = Arrays.copyOfRange(rows, CLASSES, 2 * CLASSES + SHAPES);
    System.arraycopy(rows, 2 * CLASSES + SHAPES, changes, CLASSES, SHAPES);
    return changes;
  }

  /** A slower copy, in which a frame is the mean of several. */
  Sketch pooled(int factor) {
    if (factor == 1) {
      return this;
    }
    float[][] pooled = new float[rows.length][(frames() + factor - 1) / factor];
    for (int row = 0; row < rows.length; row++) {
      for (int frame = 0; frame < frames(); frame++) {
        pooled[row][frame / factor] += rows[row][frame] / factor;
      }
    }
    return new Sketch(pooled);
  }

  /** The same in a key that is some classes higher. */
  Sketch transposed(int steps) {
    float[][] moved = rows.clone();
    for (int from = 0; from < CLASSES; from++) {
      int to = (from + steps) % CLASSES;
      moved[to] = rows[from];
      moved[CLASSES + to] = rows[CLASSES + from];
    }
    return new Sketch(moved);
  }

  /** The same sounds as another piece: blocks of frames, from the last to the first. */
  Sketch scrambled(int blockFrames) {
    float[][] scrambled = new float[rows.length][frames()];
    for (int row = 0; row < rows.length; row++) {
      for (int first = 0; first < frames(); first += blockFrames) {
        int count = Math.min(blockFrames, frames() - first);
        System.arraycopy(rows[row], first, scrambled[row], frames() - first - count, count);
      }
    }
    return new Sketch(scrambled);
  }

  /** The squared length of each column. */
  static float[] squares(float[][] rows) {
    float[] squares = new float[rows[0].length];
    for (float[] row : rows) {
      Vectors.addSquares(squares, row);
    }
    return squares;
  }

  private static float[][] classes(Features features) {
    float[][] templates = pitchTemplates(features.spectra().fine().bands());
    FeatureMatrix sustain = features.sustain();
    float[][] classes = new float[CLASSES][features.frames()];
    float[][] bands = new float[sustain.bands()][CHUNK_FRAMES];
    float[] salience = new float[CHUNK_FRAMES];
    for (int chunk = 0; chunk < sustain.chunks(); chunk++) {
      sustain.read(chunk, bands);
      int first = chunk * CHUNK_FRAMES;
      for (int step = 0; step < PITCH_STEPS; step++) {
        Arrays.fill(salience, 0);
        Vectors.addWeightedRows(salience, templates[step], bands, 0);
        float[] row = classes[step % CLASSES];
        for (int i = 0; i < Math.min(CHUNK_FRAMES, row.length - first); i++) {
          float above = Math.max(0, salience[i]);
          row[first + i] += above * above;
        }
      }
    }
    standardise(classes);
    return classes;
  }

  /** Blurs each column over the classes, and gives it mean 0 and, unless it is faint, length 1. */
  private static void standardise(float[][] classes) {
    float[] column = new float[CLASSES];
    for (int frame = 0; frame < classes[0].length; frame++) {
      float mean = 0;
      for (int i = 0; i < CLASSES; i++) {
        float beside =
            classes[(i + 1) % CLASSES][frame] + classes[(i + CLASSES - 1) % CLASSES][frame];
        column[i] = classes[i][frame] + beside / 2;
        mean += column[i] / CLASSES;
      }
      double square = FAINT_SQUARE;
      for (int i = 0; i < CLASSES; i++) {
        column[i] -= mean;
        square += column[i] * column[i];
      }
      float gain = (float) (1 / Math.sqrt(square));
      for (int i = 0; i < CLASSES; i++) {
        classes[i][frame] = gain * column[i];
      }
    }
  }

  /** Each pitch's partials, less the mean of its neighbours'. */
  private static float[][] pitchTemplates(Bands bands) {
    float[][] plain = new float[PITCH_STEPS + 2 * NEIGHBOUR_STEPS][];
    Arrays.setAll(
        plain,
        i ->
            HarmonicPrior.template(
                bands, LOWEST_PITCH + (i - NEIGHBOUR_STEPS) / 2.0, BLUR_SEMITONES));
    float[] lessMean = new float[2 * NEIGHBOUR_STEPS + 1];
    Arrays.fill(lessMean, -1f / lessMean.length);
    lessMean[NEIGHBOUR_STEPS] += 1;
    float[][] templates = new float[PITCH_STEPS][bands.count()];
    for (int step = 0; step < PITCH_STEPS; step++) {
      Vectors.addWeightedRows(templates[step], lessMean, plain, step);
    }
    return templates;
  }

  /** Each has mean 0 and the same variance, so that voice and microphone matter little. */
  private static float[][] shapes(Features features) {
    Bands bands = features.spectra().quick().bands();
    float[][] shapes = new float[SHAPES][features.frames()];
    float[] level = new float[features.frames()];
    double top = mel(bands.centreHz(bands.count() - 1));
    for (int band = 1; band < bands.count(); band++) {
      features.compressedQuick().read(band, 0, level);
      double place = mel(bands.centreHz(band)) / top;
      double width = place - mel(bands.centreHz(band - 1)) / top;
      for (int i = 0; i < SHAPES; i++) {
        Vectors.addScaled(shapes[i], (float) (width * Math.cos(Math.PI * i * place)), level);
      }
    }
    for (int i = 0; i < SHAPES; i++) {
      shapes[i] = Vectors.normalise(Vectors.lessRunningMean(shapes[i], MEAN_REACH_FRAMES));
    }
    Vectors.scale(shapes[0], LEVEL_GAIN);
    return shapes;
  }

  private static double mel(double hertz) {
    return Math.log1p(hertz / MEL_CORNER_HZ);
  }

  private static float[][] changes(float[][] rows) {
    int frames = rows[0].length;
    float[][] changes = new float[rows.length][frames];
    for (int row = 0; row < rows.length; row++) {
      for (int frame = 0; frame < frames; frame++) {
        changes[row][frame] =
            rows[row][Math.min(frames - 1, frame + CHANGE_FRAMES)]
                - rows[row][Math.max(0, frame - CHANGE_FRAMES)];
      }
    }
    return changes;
  }

  /** Scales rows in place, so that their columns have this mean square. */
  private static float[][] weighted(float[][] rows, double weight) {
    double square = Arrays.stream(rows).mapToDouble(Vectors::meanSquare).sum();
    for (float[] row : rows) {
      Vectors.scale(row, (float) Math.sqrt(weight / (square + Float.MIN_NORMAL)));
    }
    return rows;
  }
}
