package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.musicxml.Xml.note;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tactus.Tactus;
import org.tactus.audio.SampleReader;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.internal.read.audio.AudioFiles;
import org.tactus.internal.read.audio.TakeReader;
import org.tactus.internal.read.guitarpro.Tabs;
import org.tactus.internal.read.midi.MidiBytes;
import org.tactus.internal.read.musicxml.Xml;
import org.tactus.score.Note;
import org.tactus.score.Score;

/**
 * Spoilt files must read as something sound or be refused with a message, in a small heap. Set
 * tactus.fuzz to the number of rounds for a longer run.
 */
class ReaderFuzzTest {
  private static final Pattern ELEMENT =
      Pattern.compile(
          "<(barline|direction|note|backup|attributes|MasterBar|Beat|Note|Property)\\b.*?</\\1>|<sound[^>]*/>");
  private static final Pattern NUMBER = Pattern.compile("(?<=[>'])-?\\d+");
  private static final List<String> ODD_NUMBERS =
      List.of("0", "-1", "1", "3", "7", "0.001", "1e-300", "99999999999", "1e308", "NaN", "");

  @Test
  void spoiltFilesNeitherCrashNorHang(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path seeds = Files.createDirectory(folder.resolve("seeds"));
    AudioFiles.convert(
        Files.write(seeds.resolve("a.wav"), AudioFiles.wav(AudioFiles.sweep(6000))),
        List.of(
            "-rf64 always -c:a pcm_s24le b.wav",
            "a.w64",
            "a.aiff",
            "a.caf",
            "-ac 2 a.flac",
            "-ac 2 a.mp3",
            "-ar 16000 b.mp3",
            "-ac 2 -c:a libvorbis a.ogg"));
    Files.write(
        seeds.resolve("score.mid"),
        MidiBytes.file(
            "00 FF510307A120 00 FF580403021808 60 F0054110421240",
            "00 FF030141 00 C001 00 903C50 60 3C00 00 B0407F 00 903E50 8100 803E00 00 E00040"));
    Files.writeString(seeds.resolve("score.xml"), musicXml());
    Files.write(seeds.resolve("score.mxl"), Xml.zip("a.xml", musicXml().getBytes(ISO_8859_1)));
    Files.writeString(seeds.resolve("score-band.xml"), bandXml());
    Files.writeString(
        seeds.resolve("score.txt"),
        "Song\nKey: G, 96 bpm, capo 2\n7/8 (2+2+3)\n[A] x2\n|: G | C/E / D7 |1. % :|2. N.C. |\nA:\n");
    Files.write(seeds.resolve("score.gp5"), Tabs.riff());
    Files.write(seeds.resolve("score.gp"), Tabs.gp(Tabs.band()));
    Files.write(seeds.resolve("score.gpx"), Tabs.gpx(Tabs.band()));
    Files.writeString(seeds.resolve("score.gpif"), Tabs.band());
    Files.writeString(
        seeds.resolve("score.cho"),
        "{t:A}\nFlow: C V\n{soc}\n[G]la [D/F#]la x2\n{eoc}\nVerse (2 bars)\nG   C\nsing on\n{chorus}\n{sog}\nA |: G . :|2> % . |.\n");
    Files.writeString(
        seeds.resolve("score.nns"),
        "Key: Bb\nIntro: 1 (4 57) <6->\n|: 1/3 |1. b7 :|2. 5 |\nIntro (up a tone)\n");
    Files.writeString(
        seeds.resolve("score.html"),
        "<a href=\"irealbook://A=B=C=F-=n=*A{T34SC^7 A-,|N1 x <3x>}|N2Qr| <D.S. al 2nd End.>][QW/E p n Z\">");
    String said = SmallHeap.run(getClass(), folder, System.getProperty("tactus.fuzz", "300"));
    assertThat(said.lines()).hasSize(21).allMatch(line -> line.matches(".* [1-9]\\d* read, .*"));
  }

  private static String musicXml() {
    String half = note("C4", 24).replace("<note>", "<note default-x='20'>");
    String ending = "<barline location='left'><ending number='%d' type='start'/></barline>";
    return Xml.document(
        "<attributes><staves>2</staves><key><fifths>1</fifths></key></attributes>" + half + half,
        Xml.OPEN + "<sound segno='a' tempo='90'/>" + note("D4", 48, "<tie type='start'/>"),
        ending.formatted(1)
            + note("D4", 0, "<grace/>")
            + half
            + half.replace("20", "90")
            + Xml.CLOSE,
        ending.formatted(2) + half + "<backup><duration>12</duration></backup>" + half,
        half + "<sound tocoda='a'/><sound fine='yes'/>",
        half + Xml.direction("<words>D.C.</words>") + "<sound dalsegno='a'/>",
        Xml.direction("<coda/>") + note("E4", 48, "<staff>2</staff>"));
  }

  private static String bandXml() {
    String eighth = note("C4", 6, "<lyric number='2'><text>la</text></lyric>");
    String style = "<attributes><measure-style>%s</measure-style></attributes>";
    return Xml.document(
        "<direction><sound><swing><first>2</first><second>1</second></swing></sound></direction>"
            + "<harmony><root><root-step>C</root-step><root-alter>1</root-alter></root>"
            + "<kind>minor</kind><offset>6</offset></harmony>"
            + eighth.repeat(2)
            + style.formatted("<beat-repeat type='start'/>")
            + "<note><rest/><duration>36</duration></note>",
        style.formatted(
            "<beat-repeat type='stop'/><measure-repeat type='start'>1</measure-repeat>"),
        note("B4", 18, "<stem>up</stem><notehead>slash</notehead>")
            + note(
                "C4", 12, "<notations><ornaments><tremolo type='start'/></ornaments></notations>")
            + note("E4", 12)
            + "<note><unpitched><display-step>F</display-step><display-octave>4</display-octave>"
            + "</unpitched><duration>6</duration></note>");
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    int rounds = Integer.parseInt(arguments[1]);
    try (Stream<Path> seeds = Files.list(folder.resolve("seeds"))) {
      for (Path seed : seeds.sorted().toList()) {
        fuzz(seed, rounds, folder.resolve("spoilt"));
      }
    }
  }

  private static void fuzz(Path seed, int rounds, Path scratch) throws IOException {
    String name = seed.getFileName().toString();
    byte[] sound = Files.readAllBytes(seed);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      Random random = new Random(31L * round * round + round);
      boolean asText = name.matches(".*[.](xml|gpif)") && round % 4 != 0;
      byte[] bytes = round == 0 ? sound : asText ? spoilText(sound, random) : spoil(sound, random);
      if (name.endsWith(".ogg") && round % 2 == 1) {
        mendChecksums(bytes, sound);
      }
      if (name.endsWith(".gpif")) {
        bytes = Tabs.gp(new String(bytes, ISO_8859_1));
      }
      try {
        if (name.startsWith("score")) {
          check(Tactus.readScore(name, bytes));
        } else {
          check(TakeReader.read(Files.write(scratch, bytes), scratch + ".no-ffmpeg"), random);
        }
      } catch (TactusException e) {
        refused++;
      } catch (RuntimeException | Error e) {
        throw new AssertionError(name + ", round " + round, e);
      }
    }
    System.out.println(name + " " + (rounds - refused) + " read, " + refused + " refused");
  }

  private static byte[] spoil(byte[] sound, Random random) {
    byte[] bytes = sound.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(random.nextBoolean() ? Math.min(80, bytes.length) : bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(8));
      switch (random.nextInt(6)) {
        case 0 -> bytes = Arrays.copyOf(bytes, end);
        case 1 -> Arrays.fill(bytes, at, end, (byte) 0);
        case 2 -> Arrays.fill(bytes, at, end, (byte) 0xFF);
        case 3 -> System.arraycopy(bytes, end, bytes, at, bytes.length - end);
        default -> bytes[at] = (byte) random.nextInt();
      }
    }
    return bytes;
  }

  /** Lets damage past the checksums of an Ogg file, whose pages lie where the sound one's do. */
  private static void mendChecksums(byte[] bytes, byte[] sound) {
    String text = new String(sound, ISO_8859_1) + "OggS";
    for (int start = 0, end;
        (end = text.indexOf("OggS", start + 1)) > 0 && end <= bytes.length;
        start = end) {
      ByteBuffer page = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(start + 22, 0);
      int sum = 0;
      for (int i = start; i < end; i++) {
        sum ^= bytes[i] << 24;
        for (int bit = 0; bit < Byte.SIZE; bit++) {
          sum = (sum << 1) ^ (sum < 0 ? 0x04C11DB7 : 0);
        }
      }
      page.putInt(start + 22, sum);
    }
  }

  /** Keeps the XML well-formed: changes numbers, and moves elements about. */
  private static byte[] spoilText(byte[] sound, Random random) {
    StringBuilder text = new StringBuilder(new String(sound, ISO_8859_1));
    for (int edits = 1 + random.nextInt(8); edits > 0; edits--) {
      Pattern kind = random.nextBoolean() ? NUMBER : ELEMENT;
      List<MatchResult> found = new ArrayList<>(kind.matcher(text.toString()).results().toList());
      MatchResult target = found.get(random.nextInt(found.size()));
      if (kind == NUMBER) {
        text.replace(
            target.start(), target.end(), ODD_NUMBERS.get(random.nextInt(ODD_NUMBERS.size())));
      } else {
        int end = random.nextBoolean() ? target.start() : target.end();
        text.replace(target.start(), end, found.get(random.nextInt(found.size())).group());
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }

  private static void check(Score score) {
    double start = 0;
    for (Note note : score.notes()) {
      assertThat(note.startQuarters()).isBetween(start, score.lengthQuarters());
      assertThat(note.lengthQuarters()).isFinite().isNotNegative();
      assertThat(note.pitch()).isBetween(0, 127);
      start = note.startQuarters();
    }
    assertThat(score.defaultOrder()).allMatch(bar -> bar >= 1 && bar <= score.bars().size());
  }

  private static void check(Take take, Random random) {
    float[] samples = new float[10_000];
    try (SampleReader reader = take.open(random.nextBoolean() ? 0 : take.frames() / 2)) {
      assertThat(reader.read(samples, 0, samples.length)).isPositive();
    }
    float sum = 0;
    for (float sample : samples) {
      sum += sample * sample;
    }
    assertThat(sum).isFinite();
  }
}
