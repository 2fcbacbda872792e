package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Results;
import org.tactus.internal.door.UserFile;
import org.tactus.internal.door.UserScore;
import org.tactus.plugin.take.AudioFile;

/** Brings the user's files into a session, each as what it holds. For any thread. */
public final class Opening {
  private enum Kind {
    PROJECT,
    SCORE,
    TAKE
  }

  private final Session session;
  private final TakeCache takes;
  private volatile @Nullable Path scorePath;

  Opening(Session session, TakeCache takes) {
    this.session = session;
    this.takes = takes;
  }

  /** Opens a file by what it holds: a score, a take or a saved project. */
  public CompletableFuture<Boolean> open(Path file) {
    return session.run(reading(file), progress -> load(file, false, progress));
  }

  /** Opens files in turn, and stops at the first that fails. MIDI beside a score is the take. */
  public CompletableFuture<Boolean> open(List<Path> files) {
    CompletableFuture<Boolean> all = session.run("Reading", progress -> checkTogether(files));
    for (Path file : files) {
      Consumer<Progress> job = progress -> load(file, isPlayedMidi(file, files), progress);
      all =
          all.thenCompose(
              done ->
                  done
                      ? session.run(reading(file), job)
                      : CompletableFuture.completedFuture(false));
    }
    return all;
  }

  /** As {@link #open(Path)}, but a MIDI file is a performance. */
  public CompletableFuture<Boolean> openTake(Path file) {
    return session.run(reading(file), progress -> load(file, true, progress));
  }

  /**
   * The chart that was typed or loaded, or with no score or a sheet the one that was found; else
   * empty.
   */
  public String chartToEdit() {
    Project project = session.project();
    ScoreFile score = project.score();
    Result result = project.result();
    if (score != null && !(result != null && UserScore.isSheet(score.score()))) {
      return score.chartText();
    }
    return result == null ? "" : Results.of(result.alignment()).chart();
  }

  /** Takes a typed chord chart as the score. */
  public CompletableFuture<Boolean> useChart(ScoreFile chart) {
    return session.run("Reading the chart", progress -> useScore("Chord chart", chart, progress));
  }

  /** Drops the score and its pins. The take and its corrections stay. */
  public CompletableFuture<Boolean> removeScore() {
    return session.run("Removing the score", progress -> useScore("Remove score", null, progress));
  }

  /** The file that the score was last read from. */
  @Nullable Path scorePath() {
    return scorePath;
  }

  /** Whether a file is the take: the last MIDI file among files that are all scores is. */
  private static boolean isPlayedMidi(Path file, List<Path> openedTogether) {
    return openedTogether.size() > 1
        && openedTogether.stream().allMatch(Tactus::isScore)
        && openedTogether.stream()
            .filter(each -> UserFile.head(each).isMidi())
            .reduce((earlier, later) -> later)
            .filter(file::equals)
            .isPresent();
  }

  /**
   * Refuses files of which one would replace another.
   *
   * @throws TactusException with both names
   */
  public static void checkTogether(List<Path> files) {
    for (int later = 1; later < files.size(); later++) {
      Kind kind = kindOf(files.get(later), isPlayedMidi(files.get(later), files));
      for (Path file : files.subList(0, later)) {
        if (kind == Kind.PROJECT || kind == kindOf(file, isPlayedMidi(file, files))) {
          throw new TactusException(
              "The editor holds one take and one score, so %s would replace %s. Open one of them."
                      .formatted(files.get(later).getFileName(), file.getFileName())
                  + (kind == Kind.TAKE ? " If they are stems, open their mix." : ""));
        }
      }
    }
  }

  private static Kind kindOf(Path file, boolean midiIsTake) {
    UserFile head = UserFile.head(file);
    if (ProjectFile.recognises(head.content())) {
      return Kind.PROJECT;
    }
    return Tactus.isScore(file) && !(midiIsTake && head.isMidi()) ? Kind.SCORE : Kind.TAKE;
  }

  private void load(Path file, boolean midiIsTake, Progress progress) {
    Kind kind = kindOf(file, midiIsTake);
    if (kind == Kind.PROJECT) {
      Project saved = ProjectFile.read(file);
      session.history().finish(progress, "Open project", project -> saved);
      session.handiwork().saved(saved);
      session.aligning().noticeChangedFile(false);
      session.takeSettled();
    } else if (kind == Kind.SCORE) {
      useScore("Load score", ScoreFile.read(file), progress);
      scorePath = file;
    } else {
      AudioFile take = AudioFile.of(file.toAbsolutePath(), 0);
      takes.open(take);
      session.aligning().replaceTake(take, progress);
      session.takeSettled();
    }
  }

  private void useScore(String step, @Nullable ScoreFile score, Progress progress) {
    session.history().finish(progress, step, project -> project.withOtherScore(score));
  }

  private static String reading(Path file) {
    return "Reading " + file.getFileName();
  }
}
