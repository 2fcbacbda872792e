package org.tactus.plugin.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.tactus.Tactus;
import org.tactus.alignment.TimePoint;
import org.tactus.audio.Take;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.export.Audition;
import org.tactus.export.Csv;
import org.tactus.export.LabelFile;
import org.tactus.export.ProjectFormat;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.export.WholeFile;
import org.tactus.notation.Engraving;
import org.tactus.plugin.take.Capture;

/** Writes files from a session's project in the background, and says what was written. */
public record Exports(Session session) {
  /**
   * Every file that {@code tactus align} or {@code tactus map} writes, and the labels.
   *
   * @param engraved whether the report is to show a MusicXML score, which takes some seconds
   */
  public CompletableFuture<Boolean> everything(Path folder, boolean engraved) {
    return writeAndTell(
        folder,
        (project, progress) -> {
          Results.checkFolder(folder, session.inputs());
          Results results = withPicture(results(project), project);
          Notice notice = savedTo(folder);
          ScoreFile score = project.score();
          try {
            if (engraved && score != null && Engraving.isPossible(score.content())) {
              results =
                  results.withNotation(
                      Engraving.of(
                          score.name(),
                          score.content(),
                          score.staffSignatures(),
                          Engraving.PAGE_WIDTH_SPACES,
                          progress));
            }
          } catch (TactusException e) {
            notice =
                new Notice(
                    Notice.Kind.WARNING,
                    notice.text() + ", but the report has no notation. " + e.getMessage());
          }
          results.writeTo(folder);
          LabelFile.writeAll(results.tempoMap().alignment(), folder);
          session.handiwork().exported(project);
          return notice;
        });
  }

  /** The names of the files that {@link #everything} writes. */
  public List<String> fileNames() {
    return results(session.project()).withLabels().fileNames();
  }

  public CompletableFuture<Boolean> result(ResultFile kind, Path file) {
    return write(file, project -> results(project).write(kind, file));
  }

  /** A project for another host, with the take or the captured audio in it. */
  public CompletableFuture<Boolean> hostProject(ProjectFormat format, Path file) {
    return write(
        file,
        project -> {
          List<Take> tracks = session.aligning().takes().tracks(project.requireResult().take());
          format.write(results(project).tempoMap(), tracks, file, session.inputs());
        });
  }

  /** The performance for a host project that keeps a tempo of its own. */
  public CompletableFuture<Boolean> performanceAtTempo(double bpm, Path file) {
    return write(file, project -> WholeFile.write(file, results(project).performanceAtTempo(bpm)));
  }

  public CompletableFuture<Boolean> labels(Path folder) {
    return write(
        folder, project -> LabelFile.writeAll(project.requireResult().alignment(), folder));
  }

  /** The take with a click or the score, as a WAV file. */
  public CompletableFuture<Boolean> mix(Audition.Guide guide, double guideShare, Path file) {
    return write(
        file,
        project -> {
          Result result = project.requireResult();
          Audition.of(session.open(result.take()), result.alignment(), guide)
              .withGuideShare(guideShare)
              .writeTo(file);
        });
  }

  public CompletableFuture<Boolean> capturedAudio(Path file) {
    return write(
        file,
        project -> {
          if (!(project.take() instanceof Capture capture)) {
            throw new TactusException("Nothing has been captured yet.");
          }
          capture.writeWav(session.data().captures(), file);
        });
  }

  /** The pins as {@code tactus align --pins} takes them. */
  public CompletableFuture<Boolean> pins(Path file) {
    return write(
        file,
        project -> {
          Csv csv = new Csv(List.of("score_quarters", "time_s"));
          for (TimePoint pin : HintEdits.inTake(project.hints(), project.requireTake()).pins()) {
            csv.number(pin.quarters(), 6).number(pin.seconds(), 6).endRow();
          }
          WholeFile.write(file, csv.toString().getBytes(UTF_8));
          session.handiwork().pinsSaved(project);
        });
  }

  /** The staff signatures as they stand, for the user to correct. */
  public CompletableFuture<Boolean> staffSignatures(Path file) {
    return write(
        file,
        project -> {
          ScoreFile score = project.requireScore();
          String text =
              score.staffSignatures().isEmpty()
                  ? Tactus.staffSignatures(score.name(), score.content())
                  : score.staffSignatures();
          WholeFile.write(file, text.getBytes(UTF_8));
        });
  }

  public CompletableFuture<Boolean> project(Path file) {
    return write(
        file,
        any -> {
          Project project = session.storage().snapshotToSave();
          WholeFile.write(file, ProjectFile.encode(project));
          session.handiwork().saved(project);
        });
  }

  /** Writes a file to be dragged into the host. Slow. */
  public Path forDragging(ResultFile kind) {
    return session.data().dragged().add(kind.fileName(), results(session.project()).bytes(kind));
  }

  /** A result can be exported after its audio has gone; the report then draws only the notes. */
  private Results withPicture(Results results, Project project) {
    try {
      return results.withPicture(session.picture(project.requireResult().take()));
    } catch (TactusException audioIsGone) {
      return results;
    }
  }

  private Results results(Project project) {
    return Results.of(project.shape().mapOf(project.requireResult(), session.hostName()));
  }

  private CompletableFuture<Boolean> write(Path target, Consumer<Project> writer) {
    return writeAndTell(
        target,
        (project, progress) -> {
          writer.accept(project);
          return savedTo(target);
        });
  }

  private static Notice savedTo(Path target) {
    return new Notice(Notice.Kind.DONE, "Saved to " + target);
  }

  /** Refuses to replace an input, and otherwise shows what the writer has to say. */
  CompletableFuture<Boolean> writeAndTell(
      Path target, BiFunction<Project, Progress, Notice> writer) {
    return session.run(
        "Writing " + target.getFileName(),
        progress -> {
          Project project = session.storage().snapshot();
          for (Path input : session.inputs()) {
            if (sameFile(input, target)) {
              throw new TactusException(
                  target + " is the score or the take itself. Choose another name.");
            }
          }
          session.tell(writer.apply(project, progress));
        });
  }

  private static boolean sameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
