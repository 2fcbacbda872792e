package org.tactus.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jtransforms.fft.FloatFFT_1D;
import org.tactus.Tactus;
import org.tactus.common.TactusException;

/** Plays a logged performance with FluidSynth, in a simulated room with pink noise. */
final class Renderer {
  static final int SAMPLE_RATE = 44100;

  private static final int FIRST_ECHO_SAMPLES = SAMPLE_RATE / 100;
  private static final float PEAK = 0.6f;

  /** One-pole filters an octave apart, whose sum falls by 3 dB an octave, span this range. */
  private static final double LOWEST_NOISE_HZ = 20;

  private static final int NOISE_OCTAVES = 10;

  /**
   * How a take is made.
   *
   * @param reverbSeconds the time in which the room's sound falls by 60 dB
   * @param wetDb the room's energy against the direct sound's
   * @param noiseDb the noise's level against the music's
   */
  record Recipe(String soundFont, double reverbSeconds, double wetDb, double noiseDb) {
    static Recipe of(JsonObject json) {
      return new Recipe(
          json.get("soundfont").getAsString(),
          json.get("reverb_s").getAsDouble(),
          json.get("wet_db").getAsDouble(),
          json.get("noise_db").getAsDouble());
    }
  }

  private Renderer() {}

  /** The rendered WAV file, which is kept in target/takes. */
  static Path cached(Path performance, Recipe recipe) {
    try {
      String content = Arrays.toString(Files.readAllBytes(performance)) + recipe;
      Path folder = Files.createDirectories(Programs.root().resolve("target/takes"));
      Path take = folder.resolve(UUID.nameUUIDFromBytes(content.getBytes(UTF_8)) + ".wav");
      if (!Files.exists(take)) {
        Path draft = Files.createTempFile(folder, "draft", ".wav");
        try {
          render(performance, recipe, draft);
          Files.move(draft, take, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(draft);
        }
      }
      return take;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void render(Path performance, Recipe recipe, Path wav) {
    Path font =
        Stream.of("sf2", "sf3")
            .map(kind -> Path.of("/usr/share/sounds", kind).resolve(recipe.soundFont()))
            .filter(Files::exists)
            .findFirst()
            .orElseThrow(
                () ->
                    new TactusException(
                        recipe.soundFont() + " is missing. Install fluid-soundfont-gm."));
    Programs.run(
        List.of(
            "fluidsynth",
            "-niq",
            "--reverb=0",
            "--chorus=0",
            "--sample-rate=" + SAMPLE_RATE,
            "--audio-file-format=float",
            "--fast-render=" + wav,
            font.toString(),
            performance.toString()));
    float[] sound = convolve(Sounds.samples(Tactus.readTake(wav)), room(recipe));
    float peak = Float.MIN_NORMAL;
    for (float sample : sound) {
      peak = Math.max(peak, Math.abs(sample));
    }
    float[] noise = pinkNoise(sound.length);
    double noiseGain = Math.sqrt(energy(sound) / energy(noise)) * amplitude(recipe.noiseDb());
    for (int i = 0; i < sound.length; i++) {
      sound[i] = (float) (sound[i] + noiseGain * noise[i]) * PEAK / peak;
    }
    Sounds.writeWav(wav, SAMPLE_RATE, sound);
  }

  /** The direct sound, then noise that dies away. */
  static float[] room(Recipe recipe) {
    int tail = (int) (recipe.reverbSeconds() * SAMPLE_RATE);
    float[] response = new float[FIRST_ECHO_SAMPLES + tail];
    Random dice = new Random(1);
    for (int i = 0; i < tail; i++) {
      response[FIRST_ECHO_SAMPLES + i] =
          (float) (dice.nextGaussian() * amplitude(-60.0 * i / tail));
    }
    float gain = (float) (amplitude(recipe.wetDb()) / Math.sqrt(energy(response)));
    for (int i = FIRST_ECHO_SAMPLES; i < response.length; i++) {
      response[i] *= gain;
    }
    response[0] = 1;
    return response;
  }

  /** Overlap-add convolution. The result has the response's tail. */
  static float[] convolve(float[] sound, float[] response) {
    int size = 4 * Integer.highestOneBit(response.length);
    int block = size - response.length;
    FloatFFT_1D fft = new FloatFFT_1D(size);
    float[] filter = Arrays.copyOf(response, size);
    fft.realForward(filter);
    float[] result = new float[sound.length + response.length - 1];
    for (int from = 0; from < sound.length; from += block) {
      float[] part = new float[size];
      System.arraycopy(sound, from, part, 0, Math.min(block, sound.length - from));
      fft.realForward(part);
      part[0] *= filter[0];
      part[1] *= filter[1];
      for (int re = 2, im = 3; im < size; re += 2, im += 2) {
        float real = part[re] * filter[re] - part[im] * filter[im];
        part[im] = part[re] * filter[im] + part[im] * filter[re];
        part[re] = real;
      }
      fft.realInverse(part, true);
      for (int i = 0; i < size && from + i < result.length; i++) {
        result[from + i] += part[i];
      }
    }
    return result;
  }

  private static float[] pinkNoise(int length) {
    double[] pole = new double[NOISE_OCTAVES];
    double[] gain = new double[NOISE_OCTAVES];
    double[] state = new double[NOISE_OCTAVES];
    for (int octave = 0; octave < NOISE_OCTAVES; octave++) {
      double hertz = LOWEST_NOISE_HZ * (1 << octave);
      pole[octave] = Math.exp(-2 * Math.PI * hertz / SAMPLE_RATE);
      gain[octave] = (1 - pole[octave]) / Math.sqrt(hertz);
    }
    Random dice = new Random(2);
    float[] noise = new float[length];
    for (int i = 0; i < length; i++) {
      double white = dice.nextFloat() - 0.5;
      for (int octave = 0; octave < NOISE_OCTAVES; octave++) {
        state[octave] = pole[octave] * state[octave] + gain[octave] * white;
        noise[i] += (float) state[octave];
      }
    }
    return noise;
  }

  private static double amplitude(double decibels) {
    return Math.pow(10, decibels / 20);
  }

  private static double energy(float[] samples) {
    double sum = Double.MIN_NORMAL;
    for (float sample : samples) {
      sum += sample * sample;
    }
    return sum;
  }
}
