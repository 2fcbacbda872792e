package org.tactus.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.tactus.export.CoverageFiles;
import org.tactus.score.Score;

/** What align makes of several takes together: their coverage, and a comp if one is asked for. */
record TakesOverview(Score score, Optional<CompPlan> comp) {

  /** The files and folders that it writes, which no take's folder may be named. */
  List<String> names() {
    List<String> names = new ArrayList<>(CoverageFiles.NAMES);
    comp.ifPresent(plan -> names.add(CompPlan.FOLDER));
    return names;
  }

  void writeCoverage(
      Path folder, List<String> folders, List<Batch.Outcome<TakesRun.Done>> outcomes) {
    List<CoverageFiles.Entry> takes = new ArrayList<>();
    for (Batch.Outcome<TakesRun.Done> outcome : outcomes) {
      takes.add(
          new CoverageFiles.Entry(
              outcome.take().toString(),
              folders.get(takes.size()),
              Optional.ofNullable(outcome.result()).map(TakesRun.Done::alignment),
              outcome.problem()));
    }
    CoverageFiles.write(folder, score, takes);
  }
}
