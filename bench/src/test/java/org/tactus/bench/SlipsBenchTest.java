package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the search for slips to its figures on real recordings. */
class SlipsBenchTest {
  @ParameterizedTest
  @CsvSource({"quartet, 85, 2", "piano, 90, 3"})
  void findsWrongNotesAndAccusesFewOthers(String set, double wrong, double accused) {
    Corpus corpus = new Corpus();
    corpus.folder =
        Programs.root().resolve(System.getenv().getOrDefault("TACTUS_CORPUS", "../shared/corpus"));
    assumeTrue(Files.isDirectory(corpus.folder), "needs a corpus in TACTUS_CORPUS");
    SlipsBench.Tally tally = SlipsBench.measure(corpus.cases(set), 0);
    assertThat(tally.wrong().percent()).isGreaterThanOrEqualTo(wrong);
    assertThat(tally.accused().percent()).isLessThanOrEqualTo(accused);
  }
}
