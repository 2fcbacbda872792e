package org.tactus.plugin.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.tactus.alignment.AlignOptions;

/** Knows which of the things that the user has typed or corrected are in no file. Any thread. */
final class Handiwork {
  private record Piece(String name, Object content) {}

  private final Set<Piece> kept = ConcurrentHashMap.newKeySet();

  /** The names of what would be lost with a project, such as "pins". */
  List<String> unsavedIn(Project project) {
    return allPiecesOf(project).stream()
        .filter(p -> !kept.contains(p))
        .map(Piece::name)
        .distinct()
        .toList();
  }

  /** Notes that a project file holds all of it. */
  void saved(Project project) {
    kept.addAll(allPiecesOf(project));
  }

  /** Notes that its result has been written, for the sake of which all but the score was done. */
  void exported(Project project) {
    kept.addAll(piecesOf(project.withScore(null)));
  }

  void pinsSaved(Project project) {
    kept.add(new Piece("pins", project.hints().pins()));
  }

  void compExported(Project project) {
    kept.add(new Piece("comp", project.takes().picks()));
  }

  private static List<Piece> allPiecesOf(Project project) {
    List<Piece> pieces = new ArrayList<>();
    project.allTakes().forEach(take -> pieces.addAll(piecesOf(project.showing(take.number()))));
    if (!project.takes().picks().isEmpty()) {
      pieces.add(new Piece("comp", project.takes().picks()));
    }
    return pieces;
  }

  /** Those of the score and the take that is shown. */
  private static List<Piece> piecesOf(Project project) {
    List<Piece> pieces = new ArrayList<>();
    ScoreFile score = project.score();
    AlignOptions hints = project.hints();
    if (score != null && score.typed()) {
      pieces.add(new Piece("chord chart", score.chartText()));
    }
    if (!hints.pins().isEmpty()) {
      pieces.add(new Piece("pins", hints.pins()));
    }
    if (!project.corrections().isEmpty()) {
      pieces.add(new Piece("corrections", project.corrections().hints()));
    }
    if (!hints.order().isEmpty()) {
      pieces.add(new Piece("order of bars", hints.order()));
    }
    return pieces;
  }
}
