package org.tactus.plugin.editor;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import javax.swing.JScrollBar;
import javax.swing.ToolTipManager;
import org.jspecify.annotations.Nullable;
import org.tactus.alignment.BarRange;
import org.tactus.alignment.PlayedBar;
import org.tactus.export.Words;
import org.tactus.plugin.model.Comparison;
import org.tactus.plugin.model.KeptTake;
import org.tactus.plugin.model.Project;
import org.tactus.plugin.model.Workspace;
import org.tactus.takes.TakeBar;

/** The takes against the bars, with the selection and the bar that is being heard on top. */
@SuppressWarnings("serial")
final class TakeGrid extends Drawing {
  /** Both count points. */
  final JScrollBar across = new JScrollBar(JScrollBar.HORIZONTAL);

  final JScrollBar down = new JScrollBar(JScrollBar.VERTICAL);

  private record Here(TakeRows.Row row, TakeRows.Cell cell) {}

  private final Workspace workspace;
  private final TakeGestures gestures;
  private @Nullable TakeRows rows;
  private List<?> rowsShow = List.of();
  private int shownTake;
  private List<BarRange> selected = List.of();
  private @Nullable Here here;

  TakeGrid(Workspace workspace) {
    this.workspace = workspace;
    gestures = new TakeGestures(this, workspace);
    Widgets.named(this, "Takes");
    addMouseListener(gestures);
    addMouseMotionListener(gestures);
    addMouseWheelListener(gestures);
    ToolTipManager.sharedInstance().registerComponent(this);
    for (JScrollBar bar : List.of(across, down)) {
      bar.setUnitIncrement(TakeRows.LANE_HEIGHT);
      bar.setFocusable(false);
      bar.addAdjustmentListener(event -> repaint());
    }
    Widgets.onResize(this, this::fitScrollBars);
  }

  void refresh() {
    Project project = workspace.project();
    Comparison comparison = workspace.display().comparison(project);
    List<?> shows = Arrays.asList(comparison, project.allTakes());
    if (comparison != null && !shows.equals(rowsShow)) {
      rowsShow = shows;
      rows = new TakeRows(comparison, project.allTakes());
    }
    selected = workspace.bars().ranges();
    fitScrollBars();
    TakeLayout layout = layoutNow();
    if (layout != null && shownTake != project.takes().shown()) {
      shownTake = project.takes().shown();
      layout.rows().rowOf(shownTake).ifPresent(row -> reveal(down, row.top(), row.height()));
    }
    followPlayhead();
    repaint();
  }

  /** Null until the takes have been compared. */
  @Nullable TakeLayout layoutNow() {
    return rows == null
        ? null
        : new TakeLayout(rows, widthPoints(), heightPoints(), across.getValue(), down.getValue());
  }

  /** Marks the bar that is being heard, and turns the page for it. */
  void followPlayhead() {
    TakeLayout layout = layoutNow();
    Here now = layout == null ? null : find(layout.rows());
    TakeBar was = here == null ? null : here.cell.played();
    here = now;
    if (!Objects.equals(now == null ? null : now.cell.played(), was)) {
      if (layout != null && now != null && !gestures.dragging()) {
        double left = (now.cell.played().bar() - 1) * layout.barWidth();
        if (left < across.getValue()
            || left + layout.barWidth() > across.getValue() + across.getVisibleAmount()) {
          across.setValue((int) (left - 2 * layout.barWidth()));
        }
      }
      repaint();
    }
  }

  private @Nullable Here find(TakeRows all) {
    OptionalDouble inComp = workspace.player().compSeconds();
    if (inComp.isPresent()) {
      int begun =
          (int)
              all.comparison.compStarts().stream()
                  .filter(start -> start <= inComp.getAsDouble())
                  .count();
      return begun == 0 ? null : new Here(all.comp, all.comp.cells().get(begun - 1));
    }
    double seconds = workspace.placeSeconds();
    TakeRows.Row row = all.rowOf(shownTake).orElse(null);
    if (row != null) {
      for (TakeRows.Cell cell : row.cells()) {
        double into = seconds - all.comparison.startOf(cell.played());
        if (into >= 0 && into < cell.played().endSeconds() - cell.played().startSeconds()) {
          return new Here(row, cell);
        }
      }
    }
    return null;
  }

  private static void reveal(JScrollBar bar, int start, int length) {
    bar.setValue(
        Math.min(start, Math.max(bar.getValue(), start + length - bar.getVisibleAmount())));
  }

  private void fitScrollBars() {
    TakeLayout layout = layoutNow();
    if (layout != null) {
      fit(
          across,
          layout.width() - TakeLayout.NAMES_WIDTH,
          (int) (layout.bars() * layout.barWidth()));
      fit(down, layout.height() - layout.takesTop(), layout.rows().height());
    }
  }

  private static void fit(JScrollBar bar, int seen, int all) {
    int extent = Math.max(0, Math.min(seen, all));
    bar.setValues(Math.min(bar.getValue(), all - extent), extent, 0, all);
    bar.setBlockIncrement(extent);
    bar.setVisible(extent < all);
  }

  @Override
  public @Nullable String getToolTipText(MouseEvent event) {
    TakeLayout layout = layoutNow();
    TakeLayout.Spot spot = layout == null ? null : layout.at(pointOf(event));
    if (layout == null || spot == null || spot.row() == null) {
      return null;
    }
    // A text that starts with our own word is never read as HTML.
    KeptTake take = spot.row().take();
    if (spot.cell() == null) {
      int slips = spot.row().cells().stream().mapToInt(cell -> cell.played().slips()).sum();
      return spot.bar() > 0
          ? null
          : (take == null ? "The comp" : "Take " + take.number() + ", " + take.name())
              + ": "
              + Words.count(slips, "slip");
    }
    TakeBar bar = spot.cell().played();
    Comparison comparison = layout.rows().comparison;
    return "Take %d, bar %s at %s: %s, %s%s%s"
        .formatted(
            comparison.takeOf(bar).number(),
            comparison.bars().get(bar.bar() - 1).label(),
            Words.clock(comparison.startOf(bar)),
            comparison.isWhole(bar)
                ? Math.round(bar.quartersPerMinute()) + " BPM"
                : "played in part",
            Words.count(bar.slips(), "slip"),
            bar.restart() ? ", after a restart or cut" : "",
            bar.confidence() < PlayedBar.DOUBTFUL_BELOW ? ", in doubt" : "");
  }

  @Override
  List<?> stillInputs() {
    return Arrays.asList(layoutNow(), shownTake);
  }

  @Override
  void drawStill(Pen pen) {
    TakeLayout layout = layoutNow();
    if (layout != null) {
      new TakePainter(pen, layout, shownTake).draw();
    }
  }

  @Override
  void drawMoving(Pen pen) {
    TakeLayout layout = layoutNow();
    if (layout == null || layout.bars() == 0) {
      return;
    }
    pen.within(
        new Rectangle(TakeLayout.NAMES_WIDTH, 0, layout.width(), layout.height()),
        () -> {
          for (BarRange range : selected) {
            double wide = layout.x(range.last() + 1) - layout.x(range.first());
            pen.fill(
                Theme.faded(pen.theme.accent(), 0.16),
                layout.x(range.first()),
                0,
                wide,
                layout.height());
            pen.fill(pen.theme.accent(), layout.x(range.first()), 0, wide, 2);
          }
        });
    Here now = here;
    if (now != null) {
      Color colour = workspace.auditioning() ? pen.theme.doubt() : pen.theme.text();
      pen.within(
          layout.areaOf(now.row),
          () -> pen.stroke(colour, 1.5, layout.boundsOf(now.row, now.cell)));
    }
    gestures.drawSwipe(pen, layout);
  }
}
