package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.audio.PitchPicture;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.Times;
import org.tactus.plugin.model.Viewport;
import org.tactus.plugin.take.Capture;
import org.tactus.plugin.take.Span;
import org.tactus.plugin.take.Waveform;
import org.tactus.tempo.TempoMap;

/** All of the timeline that stands still between two changes. Equal backdrops look the same. */
record Backdrop(
    Project project,
    @Nullable Waveform waveform,
    @Nullable PitchPicture spectrum,
    @Nullable TempoMap map) {
  private static final int CLOCK_SPACING = 80;
  private static final double[] CLOCK_STEPS = {
    0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1200, 3600
  };

  void draw(Pen pen, Lanes lanes) {
    Result result = project.result();
    if (result == null) {
      Rectangle all = lanes.all();
      drawTake(
          pen, lanes, new Rectangle(all.x, all.height * 3 / 10, all.width, all.height * 2 / 5));
    } else {
      drawResult(pen, lanes, result);
    }
    drawClock(pen, lanes);
  }

  /** The waveform between two times, filling an area. */
  static void drawWave(
      Pen pen, Color colour, Rectangle area, Waveform waveform, double from, double to) {
    double step = (to - from) / area.width;
    double scale = 0.45 * area.height / Math.max(1e-6, waveform.loudest());
    for (int x = 0; x < area.width; x++) {
      double seconds = from + x * step;
      if (seconds + step > waveform.startSeconds() && seconds < waveform.endSeconds()) {
        double half = scale * waveform.peak(seconds, seconds + step);
        pen.fill(colour, area.x + x, area.getCenterY() - half, 1, 2 * half);
      }
    }
  }

  private void drawResult(Pen pen, Lanes lanes, Result result) {
    BarRuler ruler = new BarRuler(pen, lanes, result.marks());
    PianoRoll roll = new PianoRoll(pen, lanes, result);
    TempoCurve tempo = new TempoCurve(pen, lanes, result.marks());
    pen.fill(pen.theme.panel(), 0, 0, lanes.width() + 1, lanes.roll().y);
    pen.fill(pen.theme.panel(), 0, 0, Lanes.GUTTER, lanes.height());
    pen.inGutter("Bar", lanes.ruler().getCenterY());
    pen.inGutter("Sure", lanes.confidence().getCenterY() - 1);
    if (lanes.hasSections()) {
      pen.inGutter("Section", lanes.sections().getCenterY());
    }
    if (lanes.hasChords()) {
      pen.inGutter("Chords", lanes.chords().getCenterY());
    }
    pen.inGutter("Take", lanes.wave().getCenterY());
    roll.drawScale();
    tempo.drawScale();
    pen.within(
        lanes.all(),
        () -> {
          if (spectrum != null) {
            roll.drawSpectrum(spectrum);
          }
          drawTake(pen, lanes, lanes.wave());
          ruler.drawGrid();
          roll.drawNotes();
          roll.drawSlips();
          ruler.drawLanes();
          if (map != null) {
            tempo.drawMap(map);
          }
          tempo.drawBeats();
        });
    for (Rectangle lane : List.of(lanes.roll(), lanes.wave(), lanes.tempo())) {
      pen.fill(pen.theme.line(), 0, lane.y, lanes.width() + 1, 1);
    }
  }

  private void drawTake(Pen pen, Lanes lanes, Rectangle area) {
    if (project.take() instanceof Capture capture) {
      for (Span gap : capture.gaps()) {
        double x = Math.max(area.x, lanes.x((double) gap.start() / capture.sampleRate()));
        double wide = lanes.x((double) gap.end() / capture.sampleRate()) - x;
        if (wide > 0) {
          pen.fill(pen.theme.tint(pen.theme.doubt(), 0.18), x, area.y, wide, area.height);
          String label = wide > pen.width("Not captured") + 12 ? "Not captured" : "";
          pen.text(pen.theme.text(), label, x + 6, area.y + 12);
        }
      }
    }
    if (waveform != null) {
      Color colour = pen.theme.tint(pen.theme.sound(), 0.55);
      drawWave(pen, colour, area, waveform, lanes.view().startSeconds(), lanes.view().endSeconds());
    }
  }

  private static void drawClock(Pen pen, Lanes lanes) {
    Rectangle lane = lanes.clock();
    Viewport view = lanes.view();
    pen.fill(pen.theme.panel(), 0, lane.y, lanes.width() + 1, lane.height + 1);
    pen.fill(pen.theme.line(), 0, lane.y, lanes.width() + 1, 1);
    double step =
        Arrays.stream(CLOCK_STEPS)
            .filter(each -> each * view.pixelsPerSecond() >= CLOCK_SPACING)
            .findFirst()
            .orElse(2 * 3600);
    for (long i = (long) Math.max(0, Math.ceil(view.startSeconds() / step));
        i * step < view.endSeconds();
        i++) {
      double x = lanes.x(i * step);
      pen.fill(pen.theme.quiet(), x, lane.y, 1, 5);
      String time = Times.clock(i * step, step >= 1 ? 0 : step >= 0.1 ? 1 : 2);
      if (x + 4 + pen.width(time) < lanes.width()) {
        pen.text(pen.theme.quiet(), time, x + 4, lane.getCenterY() + 1);
      }
    }
  }
}
