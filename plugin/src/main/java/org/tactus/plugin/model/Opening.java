package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.internal.door.UserFile;
import org.tactus.plugin.take.AudioFile;

/** Brings the user's files into a session, each as what it holds. Slow; for the session's jobs. */
final class Opening {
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

  void open(Path file, boolean midiIsTake, Progress progress) {
    UserFile head = UserFile.head(file);
    if (ProjectFile.recognises(head.content())) {
      Project saved = ProjectFile.read(file);
      session.history().finish(progress, Session.OPEN_PROJECT, project -> saved);
      session.aligning().noticeChangedFile(false);
      session.takeSettled();
    } else if (Tactus.isScore(file) && !(midiIsTake && head.isMidi())) {
      useScore("Load score", ScoreFile.read(file), progress);
      scorePath = file;
    } else {
      AudioFile take = AudioFile.of(file.toAbsolutePath(), 0);
      takes.open(take);
      session.history().finish(progress, "Load take", project -> project.withOtherTake(take));
      session.takeSettled();
    }
  }

  void useScore(String step, ScoreFile score, Progress progress) {
    session.history().finish(progress, step, project -> project.withOtherScore(score));
  }
}
