package org.tactus.internal.papers.anchors;

import static org.tactus.internal.papers.signal.Chroma.STFT;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.listen.Vectors;
import org.tactus.internal.support.text.JsonFields;
import org.tactus.internal.support.text.Resources;
import org.tactus.internal.support.text.TextFiles;

/** The mean magnitude spectrum of each of an instrument's notes, and its file. */
final class ToneModels {
  private static final String FORMAT = "tactus-tones";
  private static final int VERSION = 1;

  /** A file holds whole numbers, with this at each spectrum's peak. */
  private static final int PEAK = 999;

  /** A user's model stands in for notes up to this far away; the built-in piano for the rest. */
  private static final int FARTHEST_SEMITONES = 6;

  private final SortedMap<Integer, float[]> spectra;

  ToneModels(Map<Integer, float[]> spectraByPitch) {
    spectra = new TreeMap<>(spectraByPitch);
  }

  static ToneModels piano() {
    return parse(Resources.text("presets/tones/piano.json"));
  }

  /** A user's models, completed by the built-in piano. */
  static ToneModels read(String path) {
    ToneModels own;
    try {
      own = parse(TextFiles.read(Path.of(path)));
    } catch (InvalidPathException e) {
      throw new TactusException("The setting tones must be the path of a file.", e);
    } catch (IllegalArgumentException e) {
      throw new TactusException(
          "Cannot read the tone models in %s: %s. Make the file with 'tactus tones'."
              .formatted(path, e.getMessage()),
          e);
    }
    Map<Integer, float[]> all = new TreeMap<>(piano().spectra);
    all.keySet()
        .removeIf(pitch -> Math.abs(own.nearest(pitch).getKey() - pitch) <= FARTHEST_SEMITONES);
    all.putAll(own.spectra);
    return new ToneModels(all);
  }

  static ToneModels parse(String json) {
    JsonFields fields = JsonFields.parse(json);
    if (!fields.names().contains("format") || !fields.text("format").equals(FORMAT)) {
      throw new IllegalArgumentException("it is another kind of file");
    }
    if (fields.number("version") != VERSION) {
      throw new IllegalArgumentException("it was made by another version of Tactus");
    }
    List<Map.Entry<Integer, float[]>> tones =
        fields.objects(
            "tones",
            tone -> Map.entry(tone.integer("pitch", 0, 127), spectrum(tone.numbers("spectrum"))));
    if (tones.isEmpty()) {
      throw new IllegalArgumentException("it holds no tones");
    }
    Map<Integer, float[]> spectra = new TreeMap<>();
    tones.forEach(tone -> spectra.put(tone.getKey(), tone.getValue()));
    return new ToneModels(spectra);
  }

  private static float[] spectrum(List<Double> values) {
    if (values.size() != STFT.bins()
        || !values.stream().allMatch(value -> value >= 0 && value <= PEAK)) {
      throw new IllegalArgumentException(
          "a spectrum must be " + STFT.bins() + " numbers from 0 to " + PEAK);
    }
    float[] spectrum = new float[values.size()];
    for (int bin = 0; bin < spectrum.length; bin++) {
      spectrum[bin] = values.get(bin).floatValue();
    }
    return spectrum;
  }

  String json() {
    StringJoiner tones = new StringJoiner(",\n");
    spectra.forEach(
        (pitch, spectrum) -> {
          float peak = Float.MIN_NORMAL;
          for (float magnitude : spectrum) {
            peak = Math.max(peak, magnitude);
          }
          StringJoiner values = new StringJoiner(",");
          for (float magnitude : spectrum) {
            values.add(Integer.toString(Math.round(PEAK * magnitude / peak)));
          }
          tones.add("    {\"pitch\": " + pitch + ", \"spectrum\": [" + values + "]}");
        });
    return "{\n  \"format\": \"%s\",\n  \"version\": %s,\n  \"tones\": [\n%s\n  ]\n}\n"
        .formatted(FORMAT, VERSION, tones);
  }

  /** The nearest model, stretched along frequency to a pitch, at unit length. */
  float[] at(double midiPitch) {
    Map.Entry<Integer, float[]> model = nearest(midiPitch);
    return Vectors.normalise(shifted(model.getValue(), midiPitch - model.getKey()));
  }

  private Map.Entry<Integer, float[]> nearest(double midiPitch) {
    return spectra.entrySet().stream()
        .min(Comparator.comparingDouble(model -> Math.abs(model.getKey() - midiPitch)))
        .orElseThrow();
  }

  static float[] shifted(float[] spectrum, double semitones) {
    double step = Math.pow(2, -semitones / 12);
    float[] moved = new float[spectrum.length];
    for (int bin = 0; bin < moved.length && bin * step < spectrum.length - 1; bin++) {
      int below = (int) (bin * step);
      moved[bin] =
          (float)
              (spectrum[below] + (bin * step - below) * (spectrum[below + 1] - spectrum[below]));
    }
    return moved;
  }
}
