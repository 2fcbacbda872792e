package org.tactus.internal.read.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tactus.Tactus;
import org.tactus.common.TactusException;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Jump;
import org.tactus.score.KeySignature;
import org.tactus.score.Marker;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

class ChartTest {
  private static final List<String> NAMES =
      List.of("C", "Db", "D", "Eb", "E", "F", "Gb", "G", "Ab", "A", "Bb", "B");

  private static Score read(String text) {
    return Tactus.readScore("song.txt", text.replace("\\n", "\n").getBytes(UTF_8));
  }

  /** The symbols in playing order, a bar at a time, each with its beat if that is not the first. */
  private static String played(Score score) {
    StringJoiner bars = new StringJoiner("|");
    for (int number : score.defaultOrder()) {
      StringJoiner chords = new StringJoiner(" ");
      for (ChordSymbol chord : score.markings().chords()) {
        if (score.barAt(chord.quarters()).number() == number) {
          double beat = chord.quarters() - score.bar(number).startQuarters();
          chords.add(chord.text() + (beat == 0 ? "" : "@" + beat).replace(".0", ""));
        }
      }
      bars.add(chords.toString());
    }
    return bars.toString();
  }

  private static String tones(Score score) {
    List<Integer> pitches =
        score.notes().stream().filter(n -> n.startQuarters() == 0).map(Note::pitch).toList();
    return NAMES.get(pitches.get(0) - 36)
        + ": "
        + pitches.stream()
            .skip(1)
            .map(pitch -> pitch % 12)
            .sorted()
            .map(NAMES::get)
            .collect(Collectors.joining(" "));
  }

  @Test
  void chordsAreHeldAndStruckAgainAtEachBarLine() {
    Score score = read("| C | | F G7 |");
    assertThat(score.parts()).containsExactly(new Part("Chords", true));
    assertThat(
            score.notes().stream()
                .filter(note -> note.pitch() < 48)
                .map(n -> n.pitch() + "@" + n.startQuarters() + "+" + n.lengthQuarters()))
        .containsExactly("36@0.0+4.0", "36@4.0+4.0", "41@8.0+2.0", "43@10.0+2.0");
    assertThat(score.notes())
        .allMatch(note -> note.pitch() < 48 || (note.pitch() >= 55 && note.pitch() <= 70));
    assertThat(score.jumps()).containsExactly(new Jump(3, 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      C Cmaj CM Cmajor (C) c = C: C E G
      Cm Cmi Cmin C- C− cm = C: C Eb G
      C7 Cdom7 C⁷ = C: C E G Bb
      Cmaj7 CM7 CΔ C△7 Cma7 C^7 Cj7 C7M CMaj7 CMA7 = C: C E G B
      Cm7 C-7 Cmi7 CMI7 = C: C Eb G Bb
      Cm7b5 Cø Cø7 C-7(♭5) Cm7-5 Ch7 = C: C Eb Gb Bb
      Cdim C° Co = C: C Eb Gb
      Cdim7 C°7 Co7 Cº7 = C: C Eb Gb A
      Caug C+ C+5 C(#5) = C: C E Ab
      C7#5 C+7 Caug7 C7+ = C: C E Ab Bb
      CmM7 Cm(maj7) C-Δ7 Cmmaj7 Cminmaj7 = C: C Eb G B
      Csus Csus4 C4 = C: C F G
      Csus2 = C: C D G
      C7sus4 C7sus = C: C F G Bb
      Cadd9 C2 Cadd2 C(9) C(add9) = C: C D E G
      Cmadd9 Cm(add9) = C: C D Eb G
      C6/9 C69 C6add9 = C: C D E G A
      C9 C7(9) C7/9 = C: C D E G Bb
      C13 C7(9,13) = C: C D E G A Bb
      C7b9 C7(b9) C7-9 = C: C Db E G Bb
      Cmaj7#11 = C: C E Gb G B
      C5 C(no3) = C: C G
      C/E C/e = E: C E G
      Bb B♭ A# = Bb: D F Bb
      F#m7/C# F♯m7/C♯ Fism7/Cis = Db: Db E Gb A
      Asus4 = A: D E A
      Lam = A: C E A
      """)
  void theUsualSpellingsAreRead(String spellings, String tones) {
    for (String spelling : spellings.split(" ", -1)) {
      assertThat(tones(read("| " + spelling + " |"))).as(spelling).isEqualTo(tones);
    }
  }

  @Test
  void aChartsOwnNamesForNotesCount() {
    assertThat(tones(read("| B | H7 |"))).isEqualTo("Bb: D F Bb");
    assertThat(tones(read("| a | C | G |"))).isEqualTo("A: C E A");
    assertThat(tones(read("| Do | Sol7 | Lam |"))).isEqualTo("C: C E G");
    assertThat(tones(read("Capo on 2nd fret\n| C |"))).isEqualTo("D: D Gb A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
      | C | Am7 | F G7 | % | = C|Am7|F G7@2|F G7@2
      C | Am | F|G = C|Am|F|G
      C G Am F = C|G|Am|F
      C - G - Am, F = C|G|Am|F
      C-G-Am-F = C|G|Am|F
      C / / / G / Am / = C|G Am@2
      | C / / G | C/// | C..G | C F G | = C G@3|C|C G@3|C F@2 G@3
      3/4 | C G | 2/4 F G | = C G@2|F G@1
      6/8\\n| C G | C F G | = C G@1.5|C F@1 G@2
      | N.C. | C | (softly) G | = N.C.|C|G
      | C | G | %% | | F | = C|G|C|G|F
      |: C | G :| F | = C|G|C|G|F
      ||: C | G :|| x3\\n| F | = C|G|C|G|C|G|F
      |: C :|: G :| = C|C|G|G
      |: C :| |: G :| = C|C|G|G
      | F |\\n| C | G | (2x) = F|C|G|C|G
      | F |\\n| C | G |\\nx2 = F|C|G|C|G
      F\\nC G x2 = F|C|G|C|G
      | C x3 | G | = C|C|C|G
      |: C |1. G :|2. F | Am | = C|G|C|F|Am
      |: C |[1 G | D :|\\n|[2 F || = C|G|D|C|F
      |: C |1.G :|2.F | = C|G|C|F
      | C | G Fine | F | D.C. al Fine = C|G|F|C|G
      | E | Segno C | G To Coda | F D.S. al Coda |\\nCoda: | Am | = E|C|G|F|C|G|Am
      Verse\\n| C |\\n[Chorus] x2\\n| F | G |\\nVerse 2:\\nChorus = C|F|G|F|G|C|F|G
      A\\n| C |\\nB\\n|: F :|\\n[A]\\n[B x2] = C|F|F|C|F|F|F|F
      Intro | C | G |\\nAmazing grace, how sweet\\n| F |\\n|saved a |wretch like me = C|G|F
      | C7 (b9) | F maj7 | C // Gsus4 | = C7(b9)|Fmaj7|C Gsus4@3
      | C--- | G---| fade out\\n| F | <- hold = C|G|F
      Form: AABA\\n[A]\\n| C |\\n[B]\\n| F | = C|C|F|C
      Verse (8 bars)\\n| C |\\nOutro - | G |\\nVerse - quiet = C|G|C
      | C | # quietly\\ne|--0--2--|\\n| G | = C|G
      """)
  void layoutsAreReadAsMusiciansMeanThem(String chart, String bars) {
    assertThat(played(read(chart))).isEqualTo(bars);
  }

  @Test
  void theHeadGivesTitleTempoMetreAndKey() {
    Score score =
        read(
            "A Day by the Sea\nArtist: Em\nKey: F#m | Tempo: 60 | Time: 6/8\n\n[Verse]\n| F#m | D |\n7/8 (2+2+3), ♩ = 140\nChorus: | A |");
    assertThat(score.title()).isEqualTo("A Day by the Sea");
    assertThat(score.tempoMarks()).containsExactly(new TempoMark(0, 90), new TempoMark(6, 140));
    assertThat(score.bar(3).metre()).isEqualTo(new Metre(7, 8, List.of(2, 2, 3)));
    assertThat(score.markings().keys()).containsExactly(new KeySignature(0, 3, true));
    assertThat(score.markings().markers())
        .containsExactly(new Marker(0, "Verse"), new Marker(6, "Chorus"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
      | C | G |\\n\\n| F | Xm7 | = line 3: "Xm7" is not a chord symbol
      C G Am F\\nCmja7 = line 2: "Cmja7"
      | C | G |\\n| 1 | 4 | = line 2: "1"
      | C |\\n| Cmajj | Gsuss | = line 2: "Cmajj"
      | C |\\n| G | two words | = line 2: "two"
      | % | C | = line 1: "%" has no bar
      C    G\\nAmazing grace = line 1: chords set among the words
      [C]Amazing [G]grace = line 1: chords set among the words
      | C |\\nBridge = line 2: "Bridge" has no chords
      | N.C. | = holds no chords
      Dear all, see you at eight. = nor a chord chart
      """)
  void whatCannotBeReadIsNamedWithItsLine(String chart, String message) {
    assertThatThrownBy(() -> read(chart))
        .isInstanceOf(TactusException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void anyEncodingReadsTheSame(String encoding) {
    String chart = "Été\n| C | B♭ |\n";
    byte[] saved =
        ("\uFEFF" + chart.replace("\n", "\r\n").replace(' ', '\u00A0'))
            .getBytes(Charset.forName(encoding));
    assertThat(Tactus.readScore("song.txt", saved)).isEqualTo(read(chart));
  }

  @Provide
  Arbitrary<List<String>> words() {
    return Arbitraries.of(
            "|", "|", "|:", ":|", "C", "Am7", "%", "%%", "/", "x3", "1.", "2.", "\n", "Verse:",
            "Coda", "D.S.", "Segno", "Fine", "7/8", "N.C.")
        .list()
        .ofMaxSize(30);
  }

  @Property(seed = "1", tries = 500)
  void anyJumbleOfSignsIsAScoreOrAMessage(@ForAll("words") List<String> words) {
    try {
      Score score = read("| G |\n" + String.join(" ", words));
      assertThat(score.notes())
          .allMatch(
              note -> note.lengthQuarters() > 0 && note.endQuarters() <= score.lengthQuarters());
      assertThat(score.defaultOrder()).startsWith(1);
    } catch (TactusException e) {
      assertThat(e).hasMessageContaining(", line ");
    }
  }
}
