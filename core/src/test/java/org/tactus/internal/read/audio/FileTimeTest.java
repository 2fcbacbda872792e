package org.tactus.internal.read.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tactus.internal.read.audio.AudioFiles.RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.Tactus;

class FileTimeTest {
  @TempDir Path folder;

  /** The sound has a click 1.5 s into it. The filter moves all of it, or what follows 1 s. */
  @ParameterizedTest
  @CsvSource({
    "late.mkv,pcm_s16le,PTS+0.5/TB,2.0",
    "late.mp4,aac,PTS+0.5/TB,2.0",
    "late.ts,mp2,PTS+0.5/TB,2.0",
    "even.mp4,aac,PTS,1.5",
    "gap.mkv,pcm_s16le,PTS+0.3/TB*ceil(floor(T)/9),1.8"
  })
  void soundKeepsItsPlaceAgainstThePicture(String name, String codec, String times, double seconds)
      throws IOException, InterruptedException {
    float[] sound = new float[2 * RATE];
    sound[3 * RATE / 2] = 0.9f;
    Path wav = Files.write(folder.resolve("click.wav"), AudioFiles.wav(sound));
    Path video = folder.resolve(name);
    List<String> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-i", wav.toString()));
    String rest =
        "-f lavfi -i color=s=32x32:d=3 -c:v mpeg2video -c:a " + codec + " -af asetpts=" + times;
    command.addAll(List.of(rest.split(" ", -1)));
    command.add(video.toString());
    assertThat(
            new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor())
        .isZero();
    float[] read = AudioFiles.read(Tactus.readTake(video));
    int loudest = 0;
    for (int frame = 0; frame < read.length; frame++) {
      loudest = read[frame] > read[loudest] ? frame : loudest;
    }
    assertThat((double) loudest / RATE).isCloseTo(seconds, within(0.015));
  }

  @Test
  void aBroadcastWavGivesItsTimeStamp() throws IOException {
    byte[] broadcast =
        AudioFiles.chunk(
            "bext", AudioFiles.little(602).putLong(338, 36_000L * 4 * RATE + RATE / 2).array());
    byte[] samples = AudioFiles.chunk("data", new byte[400]);
    Path stamped =
        Files.write(
            folder.resolve("a.wav"),
            AudioFiles.riff(AudioFiles.format(1, RATE, 4), broadcast, samples));
    Path plain =
        Files.write(
            folder.resolve("b.wav"), AudioFiles.riff(AudioFiles.format(1, RATE, 4), samples));
    assertThat(Tactus.readTake(stamped).timeStampSeconds()).hasValue(144_000.5);
    assertThat(Tactus.readTake(plain).timeStampSeconds()).isEmpty();
  }
}
