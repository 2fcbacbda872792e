package org.tactus.plugin.editor;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import org.tactus.alignment.BarRange;
import org.tactus.plugin.model.Comping;
import org.tactus.plugin.model.DataFolder;
import org.tactus.plugin.model.DisplayData;
import org.tactus.plugin.model.Handle;
import org.tactus.plugin.model.KeptTake;
import org.tactus.plugin.model.Pick;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.ProjectFile;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Session;
import org.tactus.plugin.model.Threads;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Workspace;

/** Times pins, the drawing of the timeline, and several takes. bench/plugin runs it. */
public final class EditorBenchmark {
  private static final int PINS = 20;
  private static final int FRAMES = 200;

  private EditorBenchmark() {}

  /** Takes a score, and one take or more. */
  public static void main(String[] arguments) throws IOException {
    try (Session session = new Session(new DataFolder(Path.of("plugin/target/data")), "");
        Workspace workspace = new Workspace(session, null, () -> {})) {
      require(session, session.opening().open(Arrays.stream(arguments).map(Path::of).toList()));
      require(session, session.align());
      while (session.backlog().activity() != null) {
        Threads.sleep(100);
      }
      Result result = session.project().result();
      System.out.println(
          Times.clock(result.endSeconds(), 0)
              + " of audio, "
              + result.alignment().notes().size()
              + " notes");
      timePins(session);
      timeFrames(workspace);
      if (session.project().hasSeveralTakes()) {
        timeTakes(workspace);
      }
    }
    Files.readAllLines(Path.of("/proc/self/status")).stream()
        .filter(line -> line.startsWith("VmHWM"))
        .forEach(line -> System.out.println(line.replace("VmHWM", "Peak memory")));
  }

  private static void timeTakes(Workspace workspace) {
    Session session = workspace.session();
    List<KeptTake> takes = session.project().allTakes();
    int share = takes.get(0).result().alignment().score().bars().size() / takes.size();
    time(
        "Choosing bars for the comp",
        takes.size(),
        i ->
            require(
                session,
                new Comping(session)
                    .choose(new Pick(new BarRange(i * share + 1, (i + 1) * share), i + 1, 0))));
    time(
        "Switching the take",
        takes.size(),
        i -> {
          require(session, session.takes().show(i + 1));
          workspace.catchUp();
        });
    time(
        "The same, until its spectrum",
        takes.size(),
        i -> {
          require(session, session.takes().show(i + 1));
          workspace.catchUp();
          awaitDisplay(workspace);
        });
    TakeGrid grid = new TakeGrid(workspace);
    grid.setSize(1280, 800);
    grid.refresh();
    Graphics2D screen = new BufferedImage(1280, 800, BufferedImage.TYPE_INT_RGB).createGraphics();
    time(
        "A scrolled frame of the takes",
        FRAMES,
        frame -> {
          grid.across.setValue(frame);
          grid.paint(screen);
        });
    byte[] state = ProjectFile.encode(session.project());
    time(
        "Saving " + state.length / 1000 + " kB again",
        5,
        any -> ProjectFile.encode(session.project()));
    time("Opening it", 2, any -> ProjectFile.decode(state));
  }

  private static void awaitDisplay(Workspace workspace) {
    DisplayData display = workspace.display();
    Project project = workspace.project();
    while (Arrays.asList(
            display.waveform(project),
            display.spectrum(project),
            display.map(project),
            display.comparison(project))
        .contains(null)) {
      Threads.sleep(10);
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
    awaitDisplay(workspace);
    workspace.catchUp();
    Timeline timeline = new Timeline(workspace, new Commands(workspace, null));
    timeline.setSize(1280, 800);
    timeline.refresh();
    Graphics2D screen = new BufferedImage(1280, 800, BufferedImage.TYPE_INT_RGB).createGraphics();
    double length = workspace.project().result().endSeconds();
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
        "%-30s median %6.1f ms, 95th percentile %6.1f ms, mean CPU time %6.1f ms%n",
        what,
        milliseconds[count / 2],
        milliseconds[count * 95 / 100],
        cpu);
  }

  private static long cpuMilliseconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis();
  }
}
