package org.tactus.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tactus.audio.Take;
import org.tactus.follow.FollowOptions;

/** The follower seldom plays in the wrong place, and does not get there by never playing. */
class FollowCorpusTest {
  /** The track has a twin of its opening, in which the follower must not play on. */
  @ParameterizedTest
  @CsvSource({"band, 6", "bass, 35", "track/schedule-bass, 45"})
  void itIsMisledForAtMostThreePercentOfTheTime(String name, double heldBack) {
    Corpus corpus = new Corpus();
    corpus.folder =
        Programs.root().resolve(System.getenv().getOrDefault("TACTUS_CORPUS", "../shared/corpus"));
    assumeTrue(Files.isDirectory(corpus.folder), "needs a corpus in TACTUS_CORPUS");
    FollowTrust trust = new FollowTrust();
    for (Case one : corpus.cases(name)) {
      Take take = one.take();
      Trace.of(
          one.score(),
          take.sampleRate(),
          Sounds.samples(take),
          FollowOptions.DEFAULT,
          trust.judge(FollowTrust.Truth.of(one)));
    }
    assertThat(trust.misledPercent()).isLessThan(3);
    assertThat(trust.heldBackPercent()).isLessThan(heldBack);
  }
}
