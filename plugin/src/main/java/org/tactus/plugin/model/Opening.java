package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Results;
import org.tactus.internal.facade.UserFile;
import org.tactus.internal.facade.UserScore;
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

  /**
   * Opens files together, and stops at the first that fails. Several takes are added to the
   * project's own. MIDI beside a score is a take.
   */
  public CompletableFuture<Boolean> open(List<Path> files) {
    return session.run(
        "Reading",
        progress -> {
          checkTogether(files);
          List<Path> recordings = new ArrayList<>();
          for (Path file : files) {
            if (kindAmong(file, files) == Kind.TAKE) {
              recordings.add(file);
            } else {
              load(file, false, progress);
            }
          }
          if (recordings.size() == 1 && !session.project().hasSeveralTakes()) {
            load(recordings.get(0), true, progress);
          } else if (!recordings.isEmpty()) {
            add(recordings, progress);
          }
        });
  }

  /** Adds recordings or MIDI performances as takes, and aligns them if the shown take is. */
  public CompletableFuture<Boolean> addTakes(List<Path> files) {
    return session.run("Reading", progress -> add(files, progress));
  }

  /** Replaces the take that is shown. A MIDI file is a performance. */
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

  /**
   * Among files that are all scores, the first that is not MIDI is the score, or else the first.
   */
  private static Kind kindAmong(Path file, List<Path> files) {
    if (!files.stream().allMatch(Tactus::isScore)) {
      return kindOf(file, false);
    }
    Path score =
        files.stream()
            .filter(each -> !UserFile.head(each).isMidi())
            .findFirst()
            .orElse(files.get(0));
    return kindOf(file, !file.equals(score));
  }

  /**
   * Refuses files of which one would replace another.
   *
   * @throws TactusException with both names
   */
  public static void checkTogether(List<Path> files) {
    List<Kind> kinds = files.stream().map(file -> kindAmong(file, files)).toList();
    for (int later = 1; later < files.size(); later++) {
      Kind kind = kinds.get(later);
      int earlier = kind == Kind.PROJECT ? 0 : kinds.indexOf(kind);
      if (kind != Kind.TAKE && earlier < later) {
        throw new TactusException(
            "The editor holds one score and one project, so %s would replace %s. Open one of them."
                .formatted(files.get(later).getFileName(), files.get(earlier).getFileName()));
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

  /** All of them or none. A file that is a take already is left out. */
  private void add(List<Path> files, Progress progress) {
    Set<Path> known = new HashSet<>();
    session
        .project()
        .allTakes()
        .forEach(
            each -> {
              if (each.source() instanceof AudioFile file) {
                known.add(file.path().normalize());
              }
            });
    List<AudioFile> added = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i).toAbsolutePath();
      progress.step(reading(file), (double) i / files.size());
      if (known.add(file.normalize())) {
        added.add(AudioFile.of(file, 0));
        takes.open(added.get(added.size() - 1));
      }
    }
    session
        .history()
        .finish(
            progress,
            "Add takes",
            now -> {
              Project next = now;
              for (AudioFile file : added) {
                next = next.shownTake().isEmpty() ? next.withTake(file) : next.withAddedTake(file);
              }
              return next;
            });
    session.takeSettled();
    if (added.isEmpty()) {
      session.tell(new Notice(Notice.Kind.DONE, "The project has that take already."));
    }
    if (session.project().allTakes().stream().anyMatch(each -> each.result() != null)) {
      session.backlog().start();
    }
  }

  private void useScore(String step, @Nullable ScoreFile score, Progress progress) {
    session.history().finish(progress, step, project -> project.withOtherScore(score));
  }

  private static String reading(Path file) {
    return "Reading " + file.getFileName();
  }
}
