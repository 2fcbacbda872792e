package org.tactus.plugin.model;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.tactus.common.TactusException;
import org.tactus.plugin.take.AudioFile;
import org.tactus.plugin.take.StemFiles;

/** Changes which takes a session has, and which of them is shown. */
public record TakeEdits(Session session) {
  /** It waits for the edits that were meant for the take before. An empty take is dropped. */
  public CompletableFuture<Boolean> show(int number) {
    return session.run(
        "Changing the take",
        progress -> {
          // The host's audio must not go into a take that the user only wants to hear.
          session.takeSettled();
          session
              .history()
              .show(
                  now -> {
                    Project next = now.showing(number);
                    return now.shownTake().isEmpty() && next.takes().shown() != now.takes().shown()
                        ? next.withTakes(next.takes().without(now.takes().shown()))
                        : next;
                  });
          session.checkTake();
        });
  }

  /** Keeps the take that is shown, and shows an empty one for the next capture. */
  public CompletableFuture<Boolean> startAnother() {
    return change(
        "Another take",
        now ->
            now.shownTake().isEmpty()
                ? now
                : now.withAddedTake(null).showing(now.takes().nextNumber()));
  }

  /** Drops the take that is shown, and shows its neighbour. */
  public CompletableFuture<Boolean> removeShown() {
    session.takeSettled();
    return change(
        "Remove take",
        now -> {
          int gone = now.takes().shown();
          List<KeptTake> others = now.takes().others();
          if (others.isEmpty()) {
            return now.withOtherTake(null);
          }
          KeptTake neighbour =
              others.stream()
                  .filter(each -> each.number() > gone)
                  .findFirst()
                  .orElse(others.get(others.size() - 1));
          Project next = now.showing(neighbour.number());
          return next.withTakes(next.takes().without(gone));
        });
  }

  /** Whether the project has several takes, each in one file. */
  public static boolean canJoin(Project project) {
    return project.hasSeveralTakes()
        && project.allTakes().stream().allMatch(each -> each.source() instanceof AudioFile);
  }

  /** Makes the takes the tracks of one performance, which start where the shown take does. */
  public CompletableFuture<Boolean> joinAsStems() {
    return change(
        "Use as stems",
        now -> {
          if (!canJoin(now)) {
            throw new TactusException("Stems are two or more files. Add them as takes first.");
          }
          List<AudioFile> tracks =
              now.allTakes().stream()
                  .map(each -> (AudioFile) requireNonNull(each.source()))
                  .toList();
          return now.withOtherTake(new StemFiles(tracks).movedTo(now.requireTake().startSeconds()))
              .withTakes(Takes.ONE);
        });
  }

  /** Makes each of the stems that are shown a take of its own. */
  public CompletableFuture<Boolean> splitStems() {
    return change(
        "Use as takes",
        now -> {
          if (!(now.take() instanceof StemFiles stems)) {
            return now;
          }
          Project next = now.withOtherTake(stems.tracks().get(0));
          for (AudioFile track : stems.tracks().subList(1, stems.tracks().size())) {
            next = next.withAddedTake(track);
          }
          return next;
        });
  }

  private CompletableFuture<Boolean> change(String step, UnaryOperator<Project> change) {
    return session.run(step, progress -> session.history().finish(progress, step, change));
  }
}
