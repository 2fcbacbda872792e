package org.tactus.plugin.model;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;
import org.tactus.export.ProjectFormat;
import org.tactus.export.WavFile;
import org.tactus.export.Words;
import org.tactus.takes.TakeBar;

/** Chooses a take for some bars, and writes the comp that is spliced from those choices. */
public record Comping(Session session) {
  /** A comp with the recordings that it uses, and the factors that match their levels. */
  private record Mix(Comparison used, List<Take> takes, List<Double> gains) {
    Take audio() {
      return used.comp().audio(takes, gains);
    }
  }

  public CompletableFuture<Boolean> choose(Pick pick) {
    return change("Choose a take", takes -> takes.with(pick));
  }

  /** Chooses bars that a take plays in a row, with any repeats among them. */
  public CompletableFuture<Boolean> choose(int take, List<TakeBar> played) {
    List<Pick> picks = new ArrayList<>();
    for (int first = 0, last = 0; first < played.size(); first = ++last) {
      while (last + 1 < played.size() && played.get(last + 1).bar() >= played.get(last).bar()) {
        last++;
      }
      picks.add(
          new Pick(
              new BarRange(played.get(first).bar(), played.get(last).bar()),
              take,
              played.get(first).playing()));
    }
    return picks.size() == 1
        ? choose(picks.get(0))
        : change("Choose a take", takes -> takes.withRepeats(picks));
  }

  public CompletableFuture<Boolean> leaveOut(BarRange bars) {
    return change("Leave out bars", takes -> takes.without(bars));
  }

  public CompletableFuture<Boolean> clear() {
    return change("Clear the comp", takes -> List.of());
  }

  public CompletableFuture<Boolean> saveAudio(Path file) {
    return save(file, (project, mix) -> WavFile.write(file, mix.audio()));
  }

  /** With the clips and their fades on the whole takes, so that each splice can still be moved. */
  public CompletableFuture<Boolean> saveProject(ProjectFormat format, Path file) {
    return save(
        file,
        (project, mix) ->
            format.write(
                mix.used.comp(),
                mix.takes,
                mix.gains,
                project.shape().options(session.hostName()),
                file,
                session.inputs()));
  }

  /** Slow. */
  Take audio(Project project) {
    return mixOf(project).audio();
  }

  private CompletableFuture<Boolean> change(String step, Function<Comparison, List<Pick>> change) {
    return session.run(
        step,
        progress -> {
          List<Pick> picks = change.apply(Comparison.of(session.project()));
          session
              .history()
              .finish(progress, step, now -> now.withTakes(now.takes().withPicks(picks)));
        });
  }

  private CompletableFuture<Boolean> save(Path file, BiConsumer<Project, Mix> writer) {
    return new Exports(session)
        .writeAndTell(
            file,
            (project, progress) -> {
              Mix mix = mixOf(project);
              writer.accept(project, mix);
              session.handiwork().compExported(project);
              String flaw = mix.used.flaw();
              return new Notice(
                  flaw.isEmpty() ? Notice.Kind.DONE : Notice.Kind.WARNING,
                  ("Saved to " + file + ". " + levels(mix) + flaw).strip());
            });
  }

  /** A take that the comp does not use may be missing from the disk. */
  private Mix mixOf(Project project) {
    List<Pick> picks = project.takes().picks();
    Comparison used =
        new Comparison(
            project.allTakes().stream()
                .filter(take -> picks.stream().anyMatch(pick -> pick.take() == take.number()))
                .toList(),
            picks);
    if (used.hasMisfits()) {
      throw new TactusException(used.flaw());
    }
    List<Take> takes =
        used.compared().stream()
            .map(take -> session.open(requireNonNull(take.result()).take()))
            .toList();
    return new Mix(used, takes, used.comp().gains(takes));
  }

  private static String levels(Mix mix) {
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < mix.gains.size(); i++) {
      if (mix.gains.get(i) != 1) {
        changes.add(
            String.format(
                Locale.ROOT,
                "take %d by %+.1f dB",
                mix.used.compared().get(i).number(),
                20 * Math.log10(mix.gains.get(i))));
      }
    }
    return changes.isEmpty()
        ? ""
        : "To match the levels, Tactus has changed " + Words.listed(changes) + ". ";
  }
}
