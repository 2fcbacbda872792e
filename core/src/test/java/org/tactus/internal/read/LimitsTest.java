package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tactus.internal.read.audio.AudioFiles.chunk;
import static org.tactus.internal.read.audio.AudioFiles.format;
import static org.tactus.internal.read.audio.AudioFiles.riff;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.internal.read.audio.AudioFiles;
import org.tactus.internal.read.guitarpro.Tabs;
import org.tactus.internal.read.midi.MidiBytes;
import org.tactus.internal.read.musicxml.Xml;
import org.tactus.internal.support.text.Limits;

class LimitsTest {
  @TempDir Path folder;
  private final Map<String, String> causes = new LinkedHashMap<>();

  /** Reads the files named, and prints why each is refused. */
  public static void main(String[] arguments) {
    for (String name : Arrays.copyOfRange(arguments, 1, arguments.length)) {
      Path file = Path.of(arguments[0], name);
      try {
        Object read = name.endsWith(".wav") ? Tactus.readTake(file) : Tactus.readScore(file);
        System.out.println("read as " + read.getClass());
      } catch (TactusException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private Path refused(String name, String cause, byte[] content) throws IOException {
    causes.put(name, cause);
    return Files.write(folder.resolve(name), content);
  }

  private void refused(String name, String cause, String content) throws IOException {
    refused(name, cause, content.getBytes(UTF_8));
  }

  private static void lengthen(Path file, long bytes) throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(bytes);
    }
  }

  @Test
  void whatIsPastALimitIsRefusedInASmallHeap() throws IOException, InterruptedException {
    byte[] endless = riff(format(1, 8000, 1), chunk("data", -1, new byte[0]));
    lengthen(refused("long.wav", "6 hours", endless), 8000L * 3600 * 6 + 1000);
    refused(
        "wide.wav", "1000 channels", riff(format(1000, 8000, 1), chunk("data", new byte[2000])));
    refused(
        "notes.mid", "1,000,000 notes", MidiBytes.file("00903C50" + "013C50".repeat(1_000_000)));
    refused("bars.mid", "100,000 bars", MidiBytes.file("00 903C50 FFFFFF7F 3C00"));
    lengthen(refused("large.mid", "32 MB", MidiBytes.file("00 903C50")), 100 << 20);
    lengthen(refused("large.xml", "128 MB", "<score-partwise>".getBytes(UTF_8)), 1 << 30);
    refused("notes.xml", "1,000,000 notes", Xml.document("<note></note>".repeat(1_000_001)));
    refused("bars.xml", "100,000 bars", Xml.document("</measure><measure>".repeat(100_000)));
    refused("deep.xml", "64 deep", Xml.document("<a>".repeat(100_000)));
    refused("bomb.mxl", "128 MB", Xml.zip("a.xml", new byte[Limits.SCORE_BYTES + 1]));
    refused("bomb.gp", "128 MB", Xml.zip("Content/score.gpif", new byte[Limits.SCORE_BYTES + 1]));
    refused("notes.gp", "1,000,000 notes", Tabs.multiplying());
    String bar = Xml.note("C4", 48);
    String often = Xml.CLOSE.replace("'/>", "' times='999'/>");
    refused(
        "repeats.xml",
        "200,000 bars",
        Xml.document(Xml.OPEN + bar, Xml.OPEN + bar + often, bar + often));
    StringBuilder entities = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 'ha'>");
    for (int i = 1; i < 10; i++) {
      entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    refused("entities.xml", "entity expansions", entities + "]>" + Xml.document("&e9;"));

    String said = SmallHeap.run(getClass(), folder, causes.keySet().toArray(String[]::new));
    causes.forEach(
        (name, cause) ->
            assertThat(said.lines().filter(line -> line.startsWith(name)))
                .as(said)
                .singleElement()
                .asString()
                .contains(cause));
  }

  @Test
  void theWrongKindOfFileIsNamed() throws IOException {
    Path take = Files.write(folder.resolve("take.mid"), AudioFiles.wav(AudioFiles.sweep(100)));
    Path score = Files.write(folder.resolve("score.wav"), Xml.zip("a.xml", new byte[9]));
    Path empty = Files.createFile(folder.resolve("empty"));
    Path scan = Files.writeString(folder.resolve("scan.xml"), "%PDF-1.4");
    assertThatThrownBy(() -> Tactus.readScore(take)).hasMessageContaining("Give the score first");
    assertThatThrownBy(() -> Tactus.readTake(score)).hasMessageContaining("Give the score first");
    assertThatThrownBy(() -> Tactus.readScore(scan)).hasMessageContaining("recognition program");
    assertThatThrownBy(() -> Tactus.readScore(empty)).hasMessageContaining("is empty");
    assertThatThrownBy(() -> Tactus.readTake(empty)).hasMessageContaining("is empty");
    assertThatThrownBy(() -> Tactus.readScore(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Tactus.readTake(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Tactus.readTake(folder.resolve("absent")))
        .hasMessageContaining("does not exist");
  }
}
