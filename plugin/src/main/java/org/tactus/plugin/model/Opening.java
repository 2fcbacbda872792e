package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.door.UserFile;
import org.tactus.plugin.take.AudioFile;

/** Brings the user's files into a session, each as what it holds. Slow; for the session's jobs. */
final class Opening {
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

  /** The file that the score was last read from. */
  @Nullable Path scorePath() {
    return scorePath;
  }

  /** Whether a file is the take: the last MIDI file among files that are all scores is. */
  static boolean isPlayedMidi(Path file, List<Path> openedTogether) {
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
  static void checkTogether(List<Path> files) {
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

  void open(Path file, boolean midiIsTake, Progress progress) {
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

  void useScore(String step, @Nullable ScoreFile score, Progress progress) {
    session.history().finish(progress, step, project -> project.withOtherScore(score));
  }
}
