package org.tactus.bench;

import org.tactus.Follower;
import org.tactus.audio.Take;
import org.tactus.follow.FollowOptions;
import org.tactus.follow.Position;
import org.tactus.internal.follow.LivePosition;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "follow-signs",
    description =
        "For training/run: ten CSV rows a second of the case, whether the follower is lost, and"
            + " the inputs of its confidence.")
final class FollowSigns implements Runnable {
  private static final int HOPS_PER_ROW = 10;

  @Mixin Corpus corpus = new Corpus();

  @Override
  public void run() {
    corpus.cases().forEach(one -> System.out.print(rows(one)));
  }

  private static String rows(Case one) {
    StringBuilder rows = new StringBuilder();
    FollowTrust.Truth truth = FollowTrust.Truth.of(one);
    Take take = one.take();
    Trace.of(
        one.score(),
        take.sampleRate(),
        Sounds.samples(take),
        FollowOptions.DEFAULT,
        at -> {
          if (due(at) && at.started() && truth.judges(at)) {
            rows.append(one.name()).append(truth.isLost(at) ? ",1" : ",0");
            for (float sign : ((LivePosition) at).signs()) {
              rows.append(',').append(sign);
            }
            rows.append('\n');
          }
        });
    return rows.toString();
  }

  private static boolean due(Position at) {
    return Math.round(at.seconds() * Follower.HOPS_PER_SECOND) % HOPS_PER_ROW == 0;
  }
}
