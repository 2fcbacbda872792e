package org.tactus.plugin.editor;

import java.awt.Rectangle;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.plugin.model.Result;
import org.tactus.plugin.model.ResultMarks;
import org.tactus.plugin.model.Viewport;

/** Where each lane of the timeline lies, in points, and where a time or a pitch falls in them. */
record Lanes(
    Viewport view,
    int width,
    int height,
    int lowestPitch,
    int highestPitch,
    boolean hasSections,
    boolean hasChords,
    double waveShare) {
  /** The column of names and scales on the left. */
  static final int GUTTER = 52;

  private static final int ROUTE_HEIGHT = 20;
  private static final int RULER_HEIGHT = 26;
  private static final int CONFIDENCE_HEIGHT = 14;
  private static final int NAMES_HEIGHT = 22;
  private static final int CLOCK_HEIGHT = 22;
  private static final double WAVE_SHARE = 0.12;

  /** With no notes to go by, beats are judged against the waveform. */
  private static final double MAP_WAVE_SHARE = 0.32;

  private static final double TEMPO_SHARE = 0.19;
  private static final int FEWEST_PITCHES = 24;
  private static final int SPARE_PITCHES = 2;

  static Lanes of(Viewport view, int width, int height, @Nullable Result result) {
    int low = result == null ? 0 : result.marks().lowestPitch();
    int high = result == null ? 0 : result.marks().highestPitch();
    int spare = Math.max(SPARE_PITCHES, (FEWEST_PITCHES - (high - low)) / 2);
    return new Lanes(
        view,
        width,
        height,
        low - spare,
        high + spare,
        result != null && !result.marks().sections().isEmpty(),
        result != null && result.marks().hasChords(),
        result != null && result.marks().fromTakeAlone() ? MAP_WAVE_SHARE : WAVE_SHARE);
  }

  /** Everything but the gutter. */
  Rectangle all() {
    return lane(0, height);
  }

  /** Has no height unless the score names its sections. */
  Rectangle sections() {
    return lane(0, hasSections ? NAMES_HEIGHT : 0);
  }

  /** Names each run of bars, and how the music got there. */
  Rectangle route() {
    return below(sections(), ROUTE_HEIGHT);
  }

  Rectangle ruler() {
    return below(route(), RULER_HEIGHT);
  }

  Rectangle confidence() {
    return below(ruler(), CONFIDENCE_HEIGHT);
  }

  /** Has no height unless the score has chord symbols. */
  Rectangle chords() {
    return below(confidence(), hasChords ? NAMES_HEIGHT : 0);
  }

  Rectangle roll() {
    int top = chords().y + chords().height;
    return lane(top, Math.max(1, wave().y - top));
  }

  Rectangle wave() {
    int tall = (int) (waveShare * height);
    return lane(tempo().y - tall, tall);
  }

  Rectangle tempo() {
    int tall = (int) (TEMPO_SHARE * height);
    return lane(clock().y - tall, tall);
  }

  Rectangle clock() {
    return lane(height - CLOCK_HEIGHT, CLOCK_HEIGHT);
  }

  double x(double seconds) {
    return GUTTER + view.xOf(seconds);
  }

  double seconds(double x) {
    return view.secondsAt(x - GUTTER);
  }

  List<ResultMarks.BeatMark> beatsOf(ResultMarks marks) {
    return marks.beats(view.startSeconds(), view.endSeconds());
  }

  int pitches() {
    return highestPitch - lowestPitch + 1;
  }

  double rowHeight() {
    return roll().getHeight() / pitches();
  }

  /** The top of a pitch's row. */
  double y(int pitch) {
    return roll().y + (highestPitch - pitch) * rowHeight();
  }

  private Rectangle below(Rectangle above, int tall) {
    return lane(above.y + above.height, tall);
  }

  private Rectangle lane(int top, int tall) {
    return new Rectangle(GUTTER, top, Math.max(1, width - GUTTER), tall);
  }
}
