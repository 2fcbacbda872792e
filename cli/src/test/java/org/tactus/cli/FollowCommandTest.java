package org.tactus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FollowCommandTest {
  private static final Run WHOLE = Run.of("follow", Run.SCORE, Run.TAKE);

  @Test
  void theDemoIsFollowedFromItsFirstNoteToItsLastBar() {
    List<Map<String, String>> rows = Run.rows(WHOLE.out());
    assertThat(WHOLE.out()).startsWith("time_s,score_quarters,bpm,confidence,bar,beat\n0.01,,");
    assertThat(rows.stream().map(row -> row.get("bar")).distinct())
        .containsExactly(",1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16".split(",", -1));
  }

  @Test
  void halfOfTheTakeOnStandardInputGivesHalfOfTheRows() throws IOException {
    byte[] take = Files.readAllBytes(Run.TAKE);
    InputStream standard = System.in;
    System.setIn(new ByteArrayInputStream(Arrays.copyOf(take, take.length / 2)));
    try {
      Run half = Run.of("follow", Run.SCORE, "-");
      assertThat(half.out().lines().count()).isGreaterThan(WHOLE.out().lines().count() / 2 - 5);
      assertThat(WHOLE.out()).startsWith(half.out());
    } finally {
      System.setIn(standard);
    }
  }

  @Test
  void aWrongOptionIsNamedBeforeAnyRow() {
    for (String option : List.of("--from-bar=99", "--beam=0", "--decoding=viterbi", "--bpm=NaN")) {
      Run run = Run.of("follow", Run.SCORE, Run.TAKE, option);
      assertThat(run.status()).as(option).isEqualTo(ExitStatus.BAD_INPUT);
      assertThat(run.out()).isEmpty();
    }
  }

  @Test
  void aCorrectedStaffFileChangesThePitchesThatAreListenedFor(@TempDir Path folder)
      throws IOException {
    String staves = Run.of("staves", Run.SCORE).out();
    Path fifthDown =
        Files.writeString(
            folder.resolve("staves.csv"),
            staves.replaceAll("(treble|bass)(,-?\\d),0,", "$1$2,-7,"));
    Run run = Run.of("follow", Run.SCORE, Run.TAKE, "--staves", fifthDown, "--transpose", 7);
    assertThat(Run.rows(run.out()).get(1500).get("bar"))
        .isEqualTo(Run.rows(WHOLE.out()).get(1500).get("bar"));
  }
}
