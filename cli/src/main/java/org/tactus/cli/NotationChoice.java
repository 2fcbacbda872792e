package org.tactus.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Results;
import org.tactus.internal.facade.UserFile;
import org.tactus.notation.ChordBar;
import org.tactus.notation.Engraving;

/** What --notation does: one engraving for all the takes. If it fails, their reports do without. */
final class NotationChoice {
  private final ScoreArgument score;
  private @Nullable Engraving engraving;
  private @Nullable String fault;

  NotationChoice(ScoreArgument score) {
    this.score = score;
  }

  /** A chart's report has its bars anyway. */
  synchronized Results addedTo(Results results, Progress progress) {
    boolean tried = engraving != null || fault != null;
    if (!tried && !ChordBar.isChart(results.tempoMap().alignment().score())) {
      try {
        engraving = engrave(progress);
      } catch (TactusException e) {
        fault = e.getMessage();
      }
    }
    return engraving == null ? results : results.withNotation(engraving);
  }

  synchronized Optional<String> warning() {
    return Optional.ofNullable(fault).map(cause -> "The report has no notation. " + cause);
  }

  private Engraving engrave(Progress progress) {
    if (!score.files().stream().allMatch(Files::isRegularFile)) {
      throw new TactusException("A pipe cannot be read twice. Give the score as a file.");
    }
    Path staves = score.staves;
    return Engraving.of(
        String.valueOf(score.file.getFileName()),
        UserFile.score(score.file).content(),
        staves == null ? "" : UserFile.text(staves),
        Engraving.PAGE_WIDTH_SPACES,
        progress);
  }
}
