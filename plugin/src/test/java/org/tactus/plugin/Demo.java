package org.tactus.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Threads;

/** The demo in examples/, and ways to wait for a session. */
public final class Demo {
  public static final Path FOLDER =
      Path.of(System.getProperty("tactus.root", ".."), "examples").toAbsolutePath().normalize();
  public static final Path SCORE = FOLDER.resolve("score.musicxml");
  public static final Path TAKE = FOLDER.resolve("take.wav");
  public static final Path BAND = FOLDER.resolve("band");
  public static final Path BAND_TAKE = BAND.resolve("take.ogg");
  private static final int PATIENCE_SECONDS = 120;

  private static Project aligned;

  private static Project mapped;

  private Demo() {}

  /** A new session that holds the demo, aligned. */
  public static synchronized Session alignedSession(Path data) {
    Session session = new Session(new DataFolder(data), "");
    if (aligned == null) {
      succeed(session, session.opening().open(List.of(SCORE, TAKE)));
      succeed(session, session.align());
      aligned = session.project();
    }
    session.restore(aligned);
    return session;
  }

  /** A new session that holds the band's take, mapped with no score. */
  public static synchronized Session mappedSession(Path data) {
    Session session = new Session(new DataFolder(data), "");
    if (mapped == null) {
      succeed(session, session.opening().open(BAND_TAKE));
      succeed(session, session.align());
      mapped = session.project();
    }
    session.restore(mapped);
    return session;
  }

  /** The true time of a beat of the band's take, counted from 0 at the first bar of 4/4. */
  public static double bandBeat(int index) {
    try {
      String row = Files.readAllLines(BAND.resolve("truth-beats.csv")).get(1 + index);
      return Double.parseDouble(row.substring(row.lastIndexOf(',') + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The first playing of a bar in the session's result. */
  public static ResultMarks.BarMark bar(Session session, int number) {
    return session.project().result().marks().bars().stream()
        .filter(mark -> mark.played().bar() == number)
        .findFirst()
        .orElseThrow();
  }

  public static void succeed(Session session, CompletableFuture<Boolean> job) {
    assertThat(job.join()).as(() -> String.valueOf(session.notice())).isTrue();
  }

  /** The words with which a job is refused. It must have changed nothing. */
  public static String refusal(Session session, Supplier<CompletableFuture<Boolean>> job) {
    Project before = session.project();
    assertThat(job.get().join()).isFalse();
    assertThat(session.project()).isSameAs(before);
    return session.notice().text();
  }

  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("time left to wait for " + what).isPositive();
      Threads.sleep(20);
    }
  }

  public static byte[] fixture(String name) {
    try (InputStream in = Demo.class.getResourceAsStream("/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy with a few bytes changed, and sometimes cut short. */
  public static byte[] damaged(byte[] bytes, Random random) {
    byte[] copy = bytes.clone();
    for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
      copy[random.nextInt(copy.length)] =
          (byte)
              (random.nextBoolean()
                  ? "0123456789-e\"".charAt(random.nextInt(13))
                  : random.nextInt());
    }
    return random.nextInt(5) == 0 ? Arrays.copyOf(copy, random.nextInt(copy.length)) : copy;
  }

  /** The true time at which a bar of the demo starts; for bar 17, the end of the take. */
  public static double trueBar(int bar) {
    try {
      return Files.readAllLines(FOLDER.resolve("truth-notes.csv")).stream()
          .filter(row -> row.startsWith(3 * (bar - 1) + ","))
          .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
          .min()
          .orElse((double) Tape.DEMO.length / Tape.RATE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until the takes that are not shown have been aligned. */
  public static void awaitOtherTakes(Session session) {
    await("the other takes", () -> session.backlog().activity() == null);
  }
}
