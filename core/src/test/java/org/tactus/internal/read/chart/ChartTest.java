package org.tactus.internal.read.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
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

  /**
   * The symbols in playing order, a bar at a time, each with its beat if that is not the first, and
   * a tilde if the take gives its length.
   */
  private static String played(Score score) {
    StringJoiner bars = new StringJoiner("|");
    for (int number : score.defaultOrder()) {
      StringJoiner chords = new StringJoiner(" ");
      for (ChordSymbol chord : score.markings().chords()) {
        if (score.barAt(chord.quarters()).number() == number) {
          double beat = chord.quarters() - score.bar(number).startQuarters();
          chords.add(
              (Unmeasured.isChord(score.bar(number)) ? "~" : "")
                  + chord.text()
                  + (beat == 0 ? "" : "@" + beat).replace(".0", ""));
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
      Verse (1 bar)\\n| C |\\nOutro - | G |\\nVerse - quiet = C|G|C
      | C | # quietly\\ne|--0--2--|\\n| G | = C|G
      7/4\\n| N.C. |\\n2/4\\n| A | = N.C.|A
      Running order: B A B\\n[A] G\\n[B] C = C|G|C
      B/D#F#sus    B\\nAnd give you peace = ~B/D#|~F#sus|~B
      {comment: Intro}\\n[C][G][Am][F]\\n{comment: Verse 1}\\n[C]First line = ~C|~G|~Am|~F|~C
      Intro: [D] [G] (2x)\\n[A]sing on = ~D|~G|~D|~G|~A
      G     C\\nRepeat the sounding joy = ~G|~C
      G#m7 E\\nA  - men\\n  B      F#\\nAmen, Amen = ~G#m7|~E|~B|~F#
      G     C\\n\\nAmazing grace how\\n\\nD    G\\n\\nsweet the sound = ~G|~C|~D|~G
      Am  G\\nla la la la\\nC\\nA E I O U = ~Am|~G|~C
      [Intro] G  D/F#  Em  C  x2\\n[Verse 1]\\nG\\nWell I walk = ~G|~D/F#|~Em|~C|~G|~D/F#|~Em|~C|~G
      G   C/G   G(hold)  N.C.\\nwords are here now = ~G|~C/G|~G|~N.C.
      G  Riff 1   C\\nwords are here now = ~G|~C
      Asus2  Dsus2/F#  E7/9-  Bbm7(b5)  C#°  A7M  D4  G5  F#m7(11)  E/G#\\nwords are here = ~Asus2|~Dsus2/F#|~E7/9-|~Bbm7(b5)|~C#°|~A7M|~D4|~G5|~F#m7(11)|~E/G#
      DO   SOL7   LAm   FA\\nCanto la la = ~DO|~SOL7|~LAm|~FA
      [La-]Siamo a[Re]quile [Sol]noi = ~La-|~Re|~Sol
      Tuning: E A D G B E\\nKey: G\\nCapo: no capo\\nG  C\\nwords here = ~G|~C
      Standard tuning (EADGBe)\\n   EADGBe\\nG  320003\\nCadd9 x32030\\nG  C\\nwords here = ~G|~C
      e|-----3-----|\\nB|---0h2-0---| x2\\nG|-----------|\\nG  C\\nwords here = ~G|~C
      Verse 1: G   C\\n         words are here = ~G|~C
      Verse:\\n.G   C\\n words are here = ~G|~C
      1. [G]Amazing [C]grace\\n2. [D]Twas grace = ~G|~C|~D
      Chorus: [G]Amazing [C]grace\\n\\nChorus = ~G|~C|~G|~C
      [G]Amazing [Xyz]grace [C]how [Riff] = ~G|~C
      {title: x}\\n[G]Amazing [N.C.]grace [C*]how [D/]sweet = ~G|~N.C.|~C|~D
      {title: x}\\n[G] / / / | [C] / / / | = G|C
      [| G / / / | C / / / |]\\n[D]words here = G|C|~D
      {c:Chorus}\\n[G]words here\\n{c:Verse}\\n[D]more here\\n{c:Chorus x2} = ~G|~D|~G|~G
      Intro 4 bars: | G | C | = G|C|G|C
      Intro x2: | G | C | = G|C|G|C
      Intro (x2) | G | C | = G|C|G|C
      Verse 1 (play twice)\\n| G | = G|G
      [Verse] (2x)\\n| G | = G|G
      Verse\\n| G |\\nplay twice = G|G
      Verse\\n| G |\\nChorus\\n| C |\\nPlay the chorus 3 times = G|C|C|C|C
      Verse\\n| G |\\nChorus\\n| C |\\nVerse 2 (same as verse 1)\\nDouble chorus = G|C|G|C|C
      Verse\\n| G |\\nChorus\\n| C |\\nVerse, Chorus, Chorus = G|C|G|C|C
      Verse\\n| G |\\nChorus\\n| C | back to verse = G|C|G
      Verse\\n| G |\\nChorus\\n| C |\\nGuitar solo over chorus chords x2 = G|C|C|C
      Verse\\n| G |\\nChorus\\n| C |\\nrepeat verse & chorus x2 = G|C|G|C|G|C
      Verse\\n| G |\\nChorus\\n| C |\\nVerse / Chorus = G|C|G|C
      | G | C |\\nrepeat = G|C|G|C
      | G | C | x 4 = G|C|G|C|G|C|G|C
      2x | G | C | = G|C|G|C
      x2: G C = G|C|G|C
      | G | C | (x2) | D | = G|C|G|C|D
      (G C) x2 D = G C@2|G C@2|D
      | G | C |\\n| D | x2 then\\n| E | = G|C|D|D|E
      G / / / | C / / / | D / = G|C|D
      G | C | D\\nEm | C = G|C|D|Em|C
      | g | c | d | = g|c|d
      g c d em = g|c|d|em
      INTRO\\n|G|C|\\nVERSE\\n|Em|%|\\nintro = G|C|Em|Em|G|C
      I G I C I D I = G|C|D
      l G l C l D l = G|C|D
      / G / C / D / = G|C|D
      G, C, D, G = G|C|D|G
      | G | C | (stop) | D | = G|C||D
      Count in: 1 2 3 4\\n| G | C | = G|C
      Key: G\\n1 1 4 4\\n5 5 1 1 = G|G|C|C|D|D|G|G
      Key: G\\nV: 1 4\\nC: 5 1\\nV = G|C|D|G|G|C
      Key: G\\n1 4 1/3 5\\n6m 4 2/4 1 5 = G|C|G/B|D|Em|C|A/C|G|D
      Key of E\\nI IV V I\\nI vi IV V7 = E|A|B|E|E|C#m|A|B7
      Key: C\\n| I | IV | V | x2 = C|F|G|C|F|G
      Time: 3/4\\nKey: C\\n| 1 | 4 | 5 | = C|F|G
      Key: C  Tempo: 90  3/4\\n| 1 | 4 5 | = C|F G@2
      My Song\\nby Someone, 1975\\nBPM 120\\n| G | = G
      Blues in A\\n| A7 | D7 | = A7|D7
      A New Day\\n| G | = G
      E\\n| G | = G
      | G | C |\\nD.C. = G|C|G|C
      | G | C |\\nhalf time feel\\n| D | = G|C|D
      | G | C |\\nI only want you twice\\n| D | = G|C|D
      | G    | C    |\\n  Amazing  grace\\n| D    | G    |\\n  how sweet = G|C|D|G
      G(4) D(2) C(2) G(4) = G|D C@2|G
      | G(3) D(1) | C(9) | = G D@3|C(9)
      G (2 bars) C = G||C
      | F # | C #m | B b | = F#|C#m|Bb
      C G # quietly = C|G
      G* C! D7 Em let it ring = G|C|D7|Em
      C -> G -> Am = C|G|Am
      C (F G) Am_G = C|F G@2|Am G@2
      Chorus\\n| C | D |\\nChorus (up a tone)\\nChorus = C|D|D|E|D|E
      Chorus\\n| C | D/F# |\\nKey change up a half step\\nChorus = C|D/F#|C#|Eb/G
      Verse\\n| G |\\nChorus\\n| C |\\nVerse\\nChorus\\nEnd\\n| Em | = G|C|G|C|Em
      ||: C | F |\\n1st time: | G :||\\n2nd time: | Am || = C|F|G|C|F|Am
      |: C | first ending G :| second ending F | = C|G|C|F
      | G | 2 times\\n| C | 3 X\\n| D | (two times)\\n| E | rpt = G|G|C|C|C|D|D|E|E
      | G | repeat 3 times\\n| C | D | play twice = G|G|G|C|D|C|D
      | G |\\n|: C | D :| repeat and fade = G|C|D|C|D
      Intro (4 bars)\\n| Em | C |\\nVerse\\n| G | = Em|C|Em|C|G
      Intro (2 bars)\\nVerse\\n| G | = N.C.|N.C.|G
      | Em | C | (4 bars) = Em|C|Em|C
      A\\n| C |\\nA\\nB\\n| F |\\nA = C|C|F|C
      [Verse]\\n| G |\\n[Chorus]\\n| C |\\nRepeat verse and chorus\\n[Outro]\\n| D | = G|C|G|C|D
      [Verse]\\n| G |\\n[Chorus]\\n| C |\\n[Solo over verse]\\n[Chorus] = G|C|G|C
      Verse:\\n| G |\\nChorus:\\n| C |\\nSolo: same as verse\\nBack to chorus = G|C|G|C
      Verse 1\\n| G |\\nCHORUS\\n| C |\\nVerse 2 x2\\n(Repeat chorus twice)\\n| D | = G|C|G|G|C|C|D
      Verse\\n| G |\\nChorus\\n| C |\\nSolo (verse chords)\\nChorus again = G|C|G|C
      Verse\\n| G |\\nChorus\\n| C |\\nback to verse, then chorus = G|C|G|C
      | G | C |\\nFrom the top = G|C|G|C
      | G | C | D |\\nRepeat last 2 bars = G|C|D|C|D
      | G |\\n| C | D |\\nrepeat last line x3 = G|C|D|C|D|C|D
      Intro G D\\nVerse - Em C x2 = G|D|Em|C|Em|C
      Intro: G D (x2)\\nV1: Em C\\nV2 = G|D|G|D|Em|C|Em|C
      Intro/Outro: | G |\\nVerse: | C |\\nOutro = G|C|G
      Tuning:\\nE A D G B E\\n| G | = G
      Eb Ab Db Gb Bb Eb\\nD DU UDU\\n1 & 2 & 3 & 4 &\\nG C = G|C
      Strumming:\\nD D D D\\nChords used: G C\\nG 320003\\nC: x32010\\n| G | = G
      Strum: | D DU | UDU |\\n| G | = G
      Form: Verse, Chorus x2, Verse\\nVerse\\n| G |\\nChorus\\n| C | = G|C|C|G
      Flow: V1 C V2 PC C\\nVerse 1:\\n| G |\\nVerse 2:\\n| D |\\nPre-Chorus:\\n| E |\\nChorus:\\n| C | = G|C|D|E|C
      Form: 12 bar blues\\n| G | = G
      Key: G\\n4/4\\n| 1 | 5/7 | 6- | 4 5sus | b7 | 2-7 | = G|D/F#|Em|C Dsus@2|F|Am7
      Key of F\\nVerse: 1 4 (2m 57) <1> = F|Bb|Gm C7@2|F
      Key: Am\\n| 1- | b6 | 5 | = Am|F|E
      Key: Am\\n| 6- | 4 | 3 | = Am|F|E
      Key: C\\n|: 1 |1. 4 :|2. 5 | 2/4 1 5 | = C|F|C|G|C G@1
      | 1 | 4 | 5 | = 1|4|5
      Key: D\\nI - vi - ii7 - V7/V - bVII - viio = D|Bm|Em7|E7|C|C#o
      Key: Em\\n| i | VI | III | VII | iv V | = Em|C|G|D|Am B@2
      Key: G\\n1        4\\nAmazing grace = ~G|~C
      C    G\\nAmazing grace\\nAm\\na = ~C|~G|~Am
      [Intro]\\n| D | A |\\n[Verse]\\nG     C\\nHow sweet (x2)\\n[Solo]\\n[Verse 2]\\nThe sound = D|A|~G|~C|~G|~C|~G|~C|~G|~C
      [ch]G[/ch]   [ch]C[/ch]\\nHow sweet = ~G|~C
      A[G]mazing [C/G]grace\\n[D] [Em]\\n[A]\\nhow [G]sweet = ~G|~C/G|~D|~Em|~A|~G
      (G)Amazing (C)grace (oh yeah) = ~G|~C
      Amazing grace    G C\\nhow sweet it is    a D = ~G|~C|~a|~D
      G    C\\nAmazing grace\\nD\\nhow sweet\\n\\nThrough many\\ndangers, toils = ~G|~C|~D|~G|~C|~D
      {t:Song}\\n{soc}\\n[C]la [D]la\\n{eoc}\\n[G]Verse here\\n{chorus}\\n{sot}\\nE A\\n{eot}\\n{c: Repeat chorus} = ~C|~D|~G|~C|~D|~C|~D
      {transpose: 2}\\n| [G]down | by the | [C]wa[D]ter | = A||D E@2
      {sog: 1+4x2}\\nA |: G . . . | % . . . |1 C . D . :|2> Em . . . |. slowly\\n{eog} = G|G|C D@2|G|G|Em
      Song\\n## Verse\\n| G |\\n**Chorus**\\n| C |\\n--- Verse ---\\nTHE END = G|C|G
      """)
  void layoutsAreReadAsMusiciansMeanThem(String chart, String bars) {
    assertThat(played(read(chart))).isEqualTo(bars);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      *A{T44C^7 A-7 |N1D-7 G7 }XyQ|N2C6,p,p,G7Z ; C^7 A-7@2|D-7 G7@2|C^7 A-7@2|C6 G7@3
      [T34C   |SF   | x  |G  Q |<D.S. al Coda>A-   ]   [QC   Z ; C|F|F|G|A-|F|F|G|C
      {C   |<3x>sF,lG  (Db7)}[D   |E   |   r|   |n   |W/B   Z ; C|F G@1|C|F G@1|C|F G@1|D|E|D|E|N.C.|E/B
      {C   |N1F   }|N2G<Fine>   ][A<D.C. al 2nd End.>   Z ; C|F|C|G|A|C|G
      """)
  void iRealSignsArePlayed(String music, String bars) {
    assertThat(played(read("irealbook://Song=Doe=Swing=C=n=" + music))).isEqualTo(bars);
  }

  @Test
  void aSharedPlaylistIsUnscrambledAndLetsTheUserChoose() {
    String music = "[T44C^7XyQ|D-7 G7LZE-7XyQ|A7b9XyQKcl LZF^7XyQ|Bb7XyQ|C6XyQZ ";
    char[] scrambled = music.toCharArray();
    for (int place = 0; place < 50; place++) {
      int fromEdge = Math.min(place, 49 - place);
      scrambled[place] =
          music.charAt(fromEdge < 5 || (fromEdge >= 10 && fromEdge < 24) ? 49 - place : place);
    }
    String song = "=Doe==Swing=C==1r34LbKcu7" + new String(scrambled) + "==132=3===";
    String page =
        "<html><a href=\"irealb://"
            + URLEncoder.encode("One" + song + "Two" + song + "Set", UTF_8).replace("+", "%20")
            + "\">Set</a>";
    assertThatThrownBy(() -> read(page)).hasMessageContaining("holds 2 songs: 1 One, 2 Two");
    Score second = read(Songbook.chart("set", page, "two"));
    assertThat(second.title()).isEqualTo("Two");
    assertThat(second.tempoMarks()).containsExactly(new TempoMark(0, 132));
    assertThat(played(second)).isEqualTo("C^7|D-7 G7@2|E-7|A7b9|A7b9|F^7|Bb7|C6");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
      | G / / / | C / | D / / / | = 4 2 4
      | G / / | C / D | G / / | = 3 3 3
      | G | C / D | G | = 4 4 4
      4/4 | G / / / | C / / / D / / / | = 4 4
      """)
  void strokesCountBeatsWhereMostBarsHaveThem(String chart, String beats) {
    assertThat(read(chart).bars())
        .map(bar -> "" + bar.metre().beats())
        .containsExactly(beats.split(" "));
  }

  @Test
  void wordsStandAtTheirChords() {
    assertThat(
            read("G        C\nAmazing grace, how\n\nVerse\nA[D]maz[G]ing [C]love")
                .markings()
                .lyrics())
        .map(lyric -> (int) lyric.quarters() / 4 + lyric.text())
        .containsExactly("0Amazing ", "1grace, how ", "2Amaz", "3ing ", "4love ");
  }

  @Test
  void everyLineIsAccountedFor() {
    assertThat(
            ChartReader.explain(
                    "song",
                    "Song\nTuning:\nE A D G B E\n\nVerse\n| G | C | softly\n# remark\nVerse\n| Qm |")
                .lines())
        .map(line -> line.number() + " " + line.use())
        .containsExactly(
            "1 READ", "2 SKIPPED", "3 SKIPPED", "5 READ", "6 READ", "7 SKIPPED", "9 REFUSED");
  }

  @Test
  void aStoredChartOpensThoughAnInstructionIsUnclear() {
    byte[] stored = "| G | C |\nRepeat the middle bit".getBytes(UTF_8);
    assertThat(played(ChartReader.readLeniently("song", stored, "song"))).isEqualTo("G|C");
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
      | G | D |\\n| C | skip the second time = line 2: "skip the second time" seems to change
      Verse\\n| G |\\nRepeat the middle bit = line 3: "Repeat the middle bit"
      Chorus\\n| G | C |\\nChorus (first half) = line 3: "first half"
      Intro (8 bars)\\n| G | C | D | = line 1: 8 bars are announced, and 3
      Verse\\n| G |\\nVerse\\nBig finish\\n| C | = line 4: "Big finish" may name
      G    Cmja7\\nAmazing grace = line 1: "Cmja7"
      | 1 | 4 | 9 | = line 1: "9"
      | C |\\nBridge = line 2: "Bridge" has no chords
      | G | C | STOP | D | = line 1
      | G | C |\\nDrums (2 bars)\\n| D | = line 2
      | G | C | 2nd time only\\n| D | = line 1
      | G | Em | (last time: | G | G |) = line 1
      |: G | C :| x3 (last time to coda)\\n| D | = line 1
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
            "|",
            "|",
            "|:",
            ":|",
            "C",
            "Am7",
            "%",
            "%%",
            "/",
            "x3",
            "1.",
            "2.",
            "\n",
            "Verse:",
            "Coda",
            "D.S.",
            "Segno",
            "Fine",
            "7/8",
            "N.C.",
            "Chorus",
            "twice",
            "(2 bars)",
            "repeat",
            "last line",
            "[G]",
            "sing",
            "{soc}",
            "Flow:",
            "up a tone")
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
