package org.tactus.internal.read.musicxml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tactus.internal.read.musicxml.Xml.direction;
import static org.tactus.internal.read.musicxml.Xml.words;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.score.Jump;
import org.tactus.score.Score;

class PlayingOrderTest {
  /** Bars are set apart by commas, and each lists its signs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          , :|, = 1 2 1 2 3
          , |:, :|x3, = 1 2 3 2 3 2 3 4
          , :|, , :| = 1 2 1 2 3 4 3 4
          |:, [1 :|, [2, = 1 2 1 3 4
          |:, [1+2 :|, [3 = 1 2 1 2 1 3
          , fine, , dc = 1 2 3 4 1 2
          |: :|, fine, |:, :| dc = 1 1 2 3 4 3 4 1 2
          |:, [1 :|, [2 fine, dc = 1 2 1 3 4 1 3
          , segno, fine, ds = 1 2 3 4 2 3
          , tocoda, dc, coda = 1 2 3 1 2 4
          , segno, tocoda, ds, coda, |:, :|, = 1 2 3 4 2 3 5 6 7 6 7 8
          , segno, tocoda, ds, coda |:, :| = 1 2 3 4 2 3 5 6 5 6
          , segno, tocoda, ds, coda |:, [1 :|, [2 = 1 2 3 4 2 3 5 6 5 7
          , segno |:, :|, fine, ds = 1 2 3 2 3 4 5 2 3 4
          , segno |:, [1 :|, [2 tocoda, ds, coda = 1 2 3 2 4 5 2 4 6
          , segno |:, tocoda, :|, ds, coda |:, :| = 1 2 3 4 2 3 4 5 2 3 6 7 6 7
          """)
  void playsAsAMusicianWould(String bars, String order) {
    for (boolean printedOnly : new boolean[] {false, true}) {
      assertThat(score(bars, printedOnly).defaultOrder().stream().map(String::valueOf))
          .containsExactly(order.split(" ", -1));
    }
  }

  @Test
  void everyWrittenWayIsAJump() {
    assertThat(score("|:, [1 :|, [2 fine, dc", false).jumps())
        .containsExactlyInAnyOrder(
            new Jump(1, 3), new Jump(2, 1), new Jump(3, Jump.END), new Jump(4, 1));
  }

  private static Score score(String bars, boolean printedOnly) {
    return Xml.score(
        Stream.of(bars.split(",", -1)).map(bar -> bar(bar, printedOnly)).toArray(String[]::new));
  }

  private static String bar(String signs, boolean printedOnly) {
    return Stream.of(signs.split(" ", -1))
            .map(sign -> before(sign, printedOnly))
            .collect(Collectors.joining())
        + Xml.note("C4", 48)
        + Stream.of(signs.split(" ", -1))
            .map(sign -> after(sign, printedOnly))
            .collect(Collectors.joining());
  }

  private static String before(String sign, boolean printedOnly) {
    return switch (sign) {
      case "|:" -> Xml.OPEN;
      case "segno", "coda" ->
          printedOnly ? direction("<" + sign + "/>") : "<sound " + sign + "='a'/>";
      default -> ending(sign, "left", "start");
    };
  }

  private static String after(String sign, boolean printedOnly) {
    return switch (sign) {
      case ":|" -> Xml.CLOSE;
      case ":|x3" -> Xml.CLOSE.replace("'/>", "' times='3'/>");
      case "fine" -> printedOnly ? words("Fine") : "<sound fine='yes'/>";
      case "dc" -> printedOnly ? words("D.C.") : "<sound dacapo='yes'/>";
      case "ds" -> printedOnly ? words("Dal Segno") : "<sound dalsegno='a'/>";
      case "tocoda" -> printedOnly ? words("To Coda") : "<sound tocoda='a'/>";
      default -> ending(sign, "right", "stop");
    };
  }

  private static String ending(String sign, String location, String type) {
    return sign.startsWith("[")
        ? String.format(
            "<barline location='%s'><ending number='%s' type='%s'/></barline>",
            location, sign.substring(1).replace("+", ", "), type)
        : "";
  }
}
