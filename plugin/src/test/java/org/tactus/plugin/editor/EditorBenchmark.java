package org.tactus.plugin.editor;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.DisplayData;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Threads;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Workspace;

/** Times pins and the drawing of the timeline. bench/plugin runs it. */
public final class EditorBenchmark {
  private static final int PINS = 20;
  private static final int FRAMES = 200;

  private EditorBenchmark() {}

  /** Takes a score and a take. */
  public static void main(String[] arguments) {
    try (Session session = new Session(new DataFolder(Path.of("plugin/target/data")), "");
        Workspace workspace = new Workspace(session, null, () -> {})) {
      require(session, session.opening().open(Arrays.stream(arguments).map(Path::of).toList()));
      require(session, session.align());
      Result result = session.project().result();
      System.out.println(
          Times.clock(result.endSeconds(), 0)
              + " of audio, "
              + result.alignment().notes().size()
              + " notes");
      timePins(session);
      timeFrames(workspace);
    }
  }

  private static void timePins(Session session) {
    time(
        "A beat dragged by 60 ms",
        PINS,
        pin -> {
          List<ResultMarks.BeatMark> beats = session.project().result().marks().beats();
          Handle beat = beats.get(beats.size() * (2 * pin + 1) / (2 * PINS)).handle();
          require(session, session.edits().pin(beat, beat.seconds() + 0.06));
        });
  }

  private static void timeFrames(Workspace workspace) {
    Theme.DARK.install();
    DisplayData display = workspace.display();
    Project project = workspace.project();
    while (Arrays.asList(display.waveform(project), display.spectrum(project), display.map(project))
        .contains(null)) {
      Threads.sleep(100);
    }
    workspace.catchUp();
    Timeline timeline = new Timeline(workspace, new Commands(workspace, null));
    timeline.setSize(1280, 800);
    timeline.refresh();
    Graphics2D screen = new BufferedImage(1280, 800, BufferedImage.TYPE_INT_RGB).createGraphics();
    double length = project.result().endSeconds();
    for (double shown : new double[] {length, length / 10, 20}) {
      time(
          "A scrolled frame of " + Times.clock(shown, 0),
          FRAMES,
          frame -> {
            workspace.viewport().show((length - shown + 0.1) * frame / FRAMES, shown);
            timeline.paint(screen);
          });
    }
  }

  private static void require(Session session, CompletableFuture<Boolean> job) {
    if (!job.join()) {
      throw new IllegalStateException(session.notice().text());
    }
  }

  /** The CPU time is that of all threads, the compiler's too. */
  private static void time(String what, int count, IntConsumer step) {
    double[] milliseconds = new double[count];
    long cpuBefore = cpuMilliseconds();
    for (int i = 0; i < count; i++) {
      long start = System.nanoTime();
      step.accept(i);
      milliseconds[i] = (System.nanoTime() - start) / 1e6;
    }
    double cpu = (double) (cpuMilliseconds() - cpuBefore) / count;
    Arrays.sort(milliseconds);
    System.out.printf(
        Locale.ROOT,
        "%-28s median %6.1f ms, 95th percentile %6.1f ms, mean CPU time %6.1f ms%n",
        what,
        milliseconds[count / 2],
        milliseconds[count * 95 / 100],
        cpu);
  }

  private static long cpuMilliseconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }
}
