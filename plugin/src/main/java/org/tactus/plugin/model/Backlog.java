package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Words;
import org.tactus.plugin.take.FileSource;

/**
 * Aligns the takes that are not shown, on a thread of its own, so that the user can go on working.
 * It holds one take's features at a time. For any thread.
 */
public final class Backlog implements AutoCloseable {
  private final Session session;
  private final Jobs jobs;

  Backlog(Session session, Runnable changed) {
    this.session = session;
    jobs = new Jobs(changed, session::report);
  }

  /** Takes on those that have no result yet. */
  void start() {
    List<Integer> waiting =
        session.project().takes().others().stream()
            .filter(Backlog::waits)
            .map(KeptTake::number)
            .toList();
    if (!waiting.isEmpty()) {
      CompletableFuture<Boolean> unused =
          jobs.submit("Aligning the other takes", progress -> work(waiting, progress));
    }
  }

  public @Nullable Activity activity() {
    return jobs.activity();
  }

  public void cancel() {
    jobs.cancel();
  }

  @Override
  public void close() {
    jobs.close();
  }

  private static boolean waits(KeptTake take) {
    return take.source() != null && take.result() == null;
  }

  private void work(List<Integer> numbers, Progress progress) {
    List<String> refused = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      Project project = session.storage().snapshot().showing(numbers.get(i));
      if (project.takes().shown() == numbers.get(i) && waits(project.shownTake())) {
        try {
          align(project, progress.slice((double) i / numbers.size(), (i + 1.0) / numbers.size()));
        } catch (TactusException e) {
          refused.add(numbers.get(i) + " (" + project.shownTake().name() + ")");
        }
      }
    }
    if (!refused.isEmpty()) {
      session.tell(
          new Notice(
              Notice.Kind.WARNING,
              "There is no result for take %s. To see why, click its name and press %s."
                  .formatted(Words.listed(refused), session.project().mainStep())));
    }
  }

  private void align(Project project, Progress progress) {
    KeptTake asked = project.shownTake();
    // Pins and corrections are of the audio as it was, so such a take waits for the user.
    boolean untouched = project.corrections().isEmpty() && project.hints().pins().isEmpty();
    Project fresh =
        untouched && project.take() instanceof FileSource files
            ? project.withTake(files.asItIsNow())
            : project;
    Result result = new TakeCache(session.data().captures()).align(fresh, null, progress);
    progress.step("Aligned", 1);
    session
        .history()
        .amendEveryStep(
            now ->
                Objects.equals(now.score(), project.score()) && now.allTakes().contains(asked)
                    ? now.inTake(
                        asked.number(), shown -> shown.withTake(result.take()).withResult(result))
                    : now);
  }
}
