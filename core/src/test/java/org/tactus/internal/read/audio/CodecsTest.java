package org.tactus.internal.read.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tactus.internal.read.audio.AudioFiles.RATE;
import static org.tactus.internal.read.audio.AudioFiles.decibelsClean;
import static org.tactus.internal.read.audio.AudioFiles.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;

/** One sweep, as ffmpeg saves it in each format. */
class CodecsTest {
  private static final float[] SWEEP = AudioFiles.sweep(2 * RATE + 1);

  static final List<String> EXACT =
      List.of(
          "-c:a pcm_s16le 16.wav",
          "-c:a pcm_s24le -write_bext 1 -metadata title=Take broadcast.wav",
          "-c:a pcm_s32le 32.wav",
          "-c:a pcm_f64le double.wav",
          "-c:a pcm_s24le -rf64 always rf64.wav",
          "-af pan=7.1|c0=c0|c1=c0|c2=c0|c3=c0|c4=c0|c5=c0|c6=c0|c7=c0 eight-channels.wav",
          "-c:a pcm_f64le double.w64",
          "-c:a pcm_s24be 24.aiff",
          "-c:a pcm_s16le -f aiff little.aifc",
          "-c:a pcm_f32be float.aifc",
          "-c:a pcm_s24be 24.caf",
          "-c:a pcm_f32le float.caf",
          "-sample_fmt s16 16.flac",
          "-compression_level 12 24.flac",
          "-af pan=stereo|c0=1.2*c0|c1=0.8*c0 -ch_mode mid_side mid-side.flac",
          "-af pan=stereo|c0=1.2*c0|c1=0.8*c0 -ch_mode left_side left-side.flac",
          "-af pan=stereo|c0=1.2*c0|c1=0.8*c0 -ch_mode right_side -lpc_type fixed side-right.flac",
          "-c:a alac lossless.m4a");

  static final List<String> LOSSY =
      List.of(
          "-c:a pcm_u8 8.wav",
          "-c:a pcm_mulaw mu-law.wav",
          "-c:a pcm_alaw a-law.aifc",
          "-b:a 192k constant.mp3",
          "-af pan=stereo|c0=c0|c1=c0 -q:a 2 variable.mp3",
          "-c:a libvorbis -q:a 6 mono.ogg",
          "-af pan=5.1|c0=c0|c1=c0 -c:a libvorbis -q:a 4 surround.ogg",
          "-af pan=stereo|c0=c0|c1=c0 -c:a libvorbis -q:a 6 -page_duration 100000 pages.ogg");

  /** Their files do not say where the sound ends. */
  static final List<String> PADDED =
      List.of("-b:a 192k -write_xing 0 untagged.mp3", "-c:a aac -b:a 192k aac.m4a");

  static final List<String> RATES =
      List.of(
          "-ar 8000 8000.mp3",
          "-ar 22050 22050.mp3",
          "-ar 48000 48000.mp3",
          "-ar 192000 192000.flac");

  @TempDir static Path folder;

  @BeforeAll
  static void encode() throws IOException, InterruptedException {
    AudioFiles.convert(
        Files.write(folder.resolve("source.wav"), AudioFiles.wav(SWEEP)),
        Stream.of(EXACT, LOSSY, PADDED, RATES).flatMap(List::stream).toList());
  }

  private static Path file(String output) {
    return folder.resolve(output.substring(output.lastIndexOf(' ') + 1));
  }

  @ParameterizedTest
  @FieldSource("EXACT")
  void losslessFilesGiveTheSamples(String output) {
    check(Tactus.readTake(file(output)), 80);
  }

  /** A shift by one sample would leave under 20 dB. */
  @ParameterizedTest
  @FieldSource("LOSSY")
  void lossyFilesKeepTheirTimeAndLength(String output) {
    check(Tactus.readTake(file(output)), 25);
  }

  private static void check(Take take, double decibels) {
    assertThat(take.sampleRate()).isEqualTo(RATE);
    assertThat(take.frames()).isEqualTo(SWEEP.length);
    float[] whole = read(take);
    assertThat(decibelsClean(SWEEP, whole)).isGreaterThan(decibels);
    for (int first : new int[] {1, 5000, 70_001, SWEEP.length - 100}) {
      assertThat(read(take, first, 100)).isEqualTo(Arrays.copyOfRange(whole, first, first + 100));
    }
  }

  @ParameterizedTest
  @FieldSource("PADDED")
  void paddedFilesStartOnTime(String output) {
    assertThat(decibelsClean(SWEEP, read(Tactus.readTake(file(output))))).isGreaterThan(25);
  }

  @ParameterizedTest
  @FieldSource("RATES")
  void otherRatesKeepTheirTime(String output) {
    Take take = Tactus.readTake(file(output));
    assertThat(output).contains(" " + take.sampleRate() + " ");
    float[] wanted = new float[take.sampleRate()];
    for (int i = 0; i < wanted.length; i++) {
      double seconds = (double) i / take.sampleRate();
      wanted[i] = (float) (0.5 * Math.sin(2 * Math.PI * (300 + 500 * seconds) * seconds));
    }
    assertThat(decibelsClean(wanted, read(take))).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(strings = {"constant.mp3", "16.flac"})
  void tagsWithCoverArtAndAWrongNameChangeNothing(String name) throws IOException {
    byte[] art = new byte[1 << 14];
    Arrays.fill(art, (byte) 0xFF);
    byte[] tagged =
        AudioFiles.join(
            "ID3\3\0\0\0\1\0\0".getBytes(ISO_8859_1),
            art,
            Files.readAllBytes(file(name)),
            Arrays.copyOf("TAGTake".getBytes(ISO_8859_1), 128));
    Take take = Tactus.readTake(Files.write(folder.resolve(name + ".wav"), tagged));
    assertThat(read(take)).isEqualTo(read(Tactus.readTake(file(name))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16.flac", "pages.ogg"})
  void whatFollowsDamageKeepsItsTime(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(file(name));
    Arrays.fill(bytes, bytes.length / 2, bytes.length / 2 + 20, (byte) 0x55);
    Take take = Tactus.readTake(Files.write(folder.resolve("damaged-" + name), bytes));
    float[] end = Arrays.copyOfRange(read(take), 80_000, 85_000);
    assertThat(decibelsClean(Arrays.copyOfRange(SWEEP, 80_000, 85_000), end)).isGreaterThan(25);
  }

  @Test
  void withoutFfmpegAacSaysHowToConvert() {
    assertThatThrownBy(() -> TakeReader.read(file("aac.m4a"), folder.resolve("absent").toString()))
        .isInstanceOf(TactusException.class)
        .hasMessageContainingAll("AAC", "Install ffmpeg", "convert the take");
  }
}
