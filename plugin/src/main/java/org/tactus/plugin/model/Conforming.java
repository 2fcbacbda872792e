package org.tactus.plugin.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.tactus.Aligner;
import org.tactus.Conform;
import org.tactus.Tactus;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.audio.Take;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Audition;
import org.tactus.export.OutputFolder;
import org.tactus.export.ProjectFormat;
import org.tactus.export.WarpResults;
import org.tactus.export.WarpWords;
import org.tactus.export.WavFile;
import org.tactus.internal.facade.HostAudio;
import org.tactus.plugin.take.TakeSource;
import org.tactus.warp.Stretcher;
import org.tactus.warp.WarpPlan;

/** Warps a session's take, and keeps the last outcome. No project saves it. For any thread. */
public final class Conforming {
  // Where the progress bar stands when the take has its result, and when the warp is known.
  private static final double ALIGNED = 0.2;
  private static final double PLANNED = 0.5;

  /**
   * What the take is to be like.
   *
   * @param guide the recording to follow; null for a steady tempo
   * @param tempo as typed: quarter notes a minute, or nothing for the take's own
   * @param strength 0 to 1
   */
  public record Aim(@Nullable Path guide, String tempo, double strength) {}

  /**
   * A warped take, and what it was made from.
   *
   * @param result null where a guide was matched by sound alone
   * @param before the take as it was, to be auditioned: with the guide or a click
   * @param after the same for the warped take
   * @param words how it was warped, and then any remarks
   */
  public record Outcome(
      Aim aim,
      TakeSource source,
      @Nullable Result result,
      WarpPlan plan,
      Take warped,
      Take before,
      Take after,
      List<String> words) {

    public String fileName() {
      return everythingOf(warped).fileNames().get(0).replaceFirst("\\.wav$", " conformed.wav");
    }
  }

  private final Session session;
  private volatile @Nullable Outcome last;

  public Conforming(Session session) {
    this.session = session;
  }

  /** Null unless the last outcome is for this aim, and for the take and its beats as they are. */
  public @Nullable Outcome outcome(Aim aim) {
    Outcome made = last;
    Project project = session.project();
    boolean current =
        made != null
            && made.aim.equals(aim)
            && made.source.equals(project.take())
            && (made.result == null
                ? project.score() == null
                : Objects.equals(made.result, project.result()));
    return current ? made : null;
  }

  /** Goes by the beats that are shown, with the user's corrections, and finds them if need be. */
  public CompletableFuture<Boolean> conform(Aim aim) {
    return session.run("Conforming", progress -> last = made(aim, progress));
  }

  public CompletableFuture<Boolean> saveAudio(Outcome outcome, Path file) {
    return session.run(
        "Writing " + file.getFileName(),
        progress -> {
          Path folder = file.toAbsolutePath().resolveSibling("");
          OutputFolder.check(folder, List.of(String.valueOf(file.getFileName())), inputs(outcome));
          WavFile.write(file, outcome.warped);
          session.tell(new Notice(Notice.Kind.DONE, "Saved to " + file));
        });
  }

  /** The files that {@link #saveEverything} may replace. */
  public List<String> fileNames(Outcome outcome) {
    return everythingOf(outcome.warped).fileNames();
  }

  /** Every file that {@code tactus warp} writes, with both projects. */
  public CompletableFuture<Boolean> saveEverything(Outcome outcome, Path folder) {
    return session.run(
        "Writing " + folder.getFileName(),
        progress -> {
          everythingOf(session.open(outcome.source))
              .writeTo(outcome.plan, folder, inputs(outcome), progress);
          session.tell(new Notice(Notice.Kind.DONE, "Saved to " + folder));
        });
  }

  /** Slow. A host may play the file where it lies, so it is never replaced or deleted. */
  public Path forDragging(Outcome outcome) {
    Path folder = session.data().conformed().resolve(UUID.randomUUID().toString());
    WavFile.write(folder.resolve(outcome.fileName()), outcome.warped);
    return folder.resolve(outcome.fileName());
  }

  private Outcome made(Aim aim, Progress progress) {
    OptionalDouble bpm = aim.guide == null ? WarpWords.tempo(aim.tempo) : OptionalDouble.empty();
    Take guide = aim.guide == null ? null : Tactus.readTake(aim.guide);
    boolean bySound = guide != null && session.project().score() == null;
    if (bySound) {
      session.aligning().noticeChangedFile(true);
    } else {
      session.aligning().unlessDone(progress.slice(0, ALIGNED));
    }
    Project project = session.storage().snapshot();
    TakeSource source = project.requireTake();
    Result result = bySound ? null : project.requireAligned();
    Take take = session.open(source);
    Stretcher.check(List.of(take));
    WarpPlan whole =
        guide == null
            ? WarpPlan.steady(project.requireAligned().alignment(), bpm)
            : like(project, guide, progress.slice(ALIGNED, PLANNED));
    WarpPlan plan = whole.withStrength(aim.strength);
    Take warped = Stretcher.render(List.of(take), plan.warp(), progress.slice(PLANNED, 1)).get(0);
    List<String> words = new ArrayList<>(List.of(WarpWords.way(plan)));
    words.addAll(WarpWords.remarks(plan));
    Take before = against(take, guide, plan.alignment().orElse(null));
    Take after = against(warped, guide, plan.warpedAlignment().orElse(null));
    return new Outcome(aim, source, result, plan, warped, before, after, List.copyOf(words));
  }

  private WarpPlan like(Project project, Take guideTake, Progress progress) {
    Aligner guide = Aligner.listen(guideTake, progress.slice(0, 0.3));
    ScoreFile score = project.score();
    try {
      if (score == null) {
        TakeCache takes = session.aligning().takes();
        Aligner take = takes.aligner(project.requireTake(), progress.slice(0.3, 0.6));
        return Conform.like(take, guide, false, progress.slice(0.6, 1));
      }
      Alignment own = project.requireAligned().alignment();
      return WarpPlan.like(
          own, guide.align(own.score(), AlignOptions.DEFAULT, progress.slice(0.3, 1)));
    } catch (MismatchException e) {
      // The window would offer to force the take's own alignment, which is not what failed.
      throw new TactusException(String.valueOf(e.getMessage()), e);
    }
  }

  private static Take against(Take take, @Nullable Take guide, @Nullable Alignment beats) {
    if (guide != null) {
      return HostAudio.mixed(List.of(take, guide), 0.5f);
    }
    return beats == null ? take : Audition.of(take, beats, Audition.Guide.CLICK);
  }

  private static WarpResults everythingOf(Take take) {
    return WarpResults.of(List.of(take))
        .withProject(ProjectFormat.DAWPROJECT)
        .withProject(ProjectFormat.REAPER);
  }

  private List<Path> inputs(Outcome outcome) {
    List<Path> inputs = new ArrayList<>(session.inputs());
    if (outcome.aim.guide != null) {
      inputs.add(outcome.aim.guide);
    }
    return inputs;
  }
}
