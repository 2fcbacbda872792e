package org.tactus.plugin.editor;

import static java.util.Objects.requireNonNull;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.tactus.alignment.PlayedBar;
import org.tactus.plugin.model.Briefing;
import org.tactus.plugin.model.KeptTake;
import org.tactus.plugin.model.Result;
import org.tactus.score.Bar;
import org.tactus.takes.TakeBar;

/** Draws the view of takes against bars. {@code shown} is the number of the take that is shown. */
record TakePainter(Pen pen, TakeLayout layout, int shown) {
  private static final int MARGIN = 8;
  private static final int NUMBER_WIDTH = 20;

  /** A bar's tempo line reaches its edge at this ratio to the usual tempo. */
  private static final double WIDEST_TEMPO_RATIO = 1.4;

  private static final double SLIP_RADIUS = 3.5;

  void draw() {
    pen.fill(pen.theme.panel(), 0, 0, TakeLayout.NAMES_WIDTH, layout.height());
    Set<TakeBar> chosen = Set.copyOf(layout.rows().comparison.comp().bars());
    pen.within(
        new Rectangle(0, layout.takesTop(), layout.width() + 1, layout.height()),
        () -> {
          for (TakeRows.Row row : layout.rows().takes) {
            if (layout.y(row) < layout.height() && layout.y(row) + row.height() > 0) {
              drawTake(row, requireNonNull(row.take()), chosen);
            }
          }
        });
    if (layout.bars() > 0) {
      pen.fill(pen.theme.panel(), 0, 0, layout.width() + 1, layout.takesTop());
      pen.within(
          new Rectangle(TakeLayout.NAMES_WIDTH, 0, layout.width(), layout.takesTop()),
          this::drawRuler);
      drawComp(layout.rows().comp);
    }
  }

  private void drawRuler() {
    int step = BarRuler.numberStep(layout.barWidth());
    for (Bar bar : layout.rows().comparison.bars()) {
      if ((bar.number() - 1) % step == 0) {
        pen.fill(pen.theme.quiet(), layout.x(bar.number()), 6, 1, TakeLayout.RULER_HEIGHT - 6);
        pen.text(
            pen.theme.text(),
            bar.label(),
            layout.x(bar.number()) + 4,
            TakeLayout.RULER_HEIGHT / 2.0 + 1);
      }
    }
  }

  private void drawComp(TakeRows.Row row) {
    pen.text(pen.theme.text(), "Comp", MARGIN, middleOf(row));
    pen.fill(pen.theme.line(), 0, layout.takesTop() - 1, layout.width() + 1, 1);
    pen.within(
        layout.areaOf(row),
        () -> {
          List<TakeRows.Cell> cells = row.cells();
          for (int first = 0, end; first < cells.size(); first = end) {
            end = first + 1;
            while (end < cells.size()
                && goesOn(cells.get(end - 1).played(), cells.get(end).played())) {
              end++;
            }
            drawPiece(row, cells.subList(first, end));
          }
        });
  }

  private static boolean goesOn(TakeBar bar, TakeBar next) {
    return next.take() == bar.take()
        && next.startSeconds() == bar.endSeconds()
        && next.bar() == bar.bar() + 1;
  }

  private void drawPiece(TakeRows.Row row, List<TakeRows.Cell> cells) {
    Rectangle2D box =
        layout
            .boundsOf(row, cells.get(0))
            .createUnion(layout.boundsOf(row, cells.get(cells.size() - 1)));
    pen.fill(
        pen.theme.tint(pen.theme.accent(), 0.45),
        box.getX(),
        box.getY(),
        box.getWidth() - 1,
        box.getHeight());
    cells.forEach(cell -> drawSlips(layout.boundsOf(row, cell), cell.played()));
    String number =
        Integer.toString(layout.rows().comparison.takeOf(cells.get(0).played()).number());
    double left = Math.max(TakeLayout.NAMES_WIDTH, box.getX()) + 2;
    Stream.of(" Take " + number, number)
        .filter(text -> left + pen.width(text) <= box.getMaxX())
        .findFirst()
        .ifPresent(text -> pen.text(pen.theme.text(), text, left, box.getCenterY()));
  }

  private void drawTake(TakeRows.Row row, KeptTake take, Set<TakeBar> chosen) {
    int top = layout.y(row);
    boolean current = take.number() == shown;
    if (current) {
      pen.fill(pen.theme.band(), 0, top, layout.width() + 1, row.height());
      pen.fill(pen.theme.accent(), 0, top, 3, row.height());
    }
    pen.fill(pen.theme.line(), 0, top + row.height() - 1, layout.width() + 1, 1);
    drawName(row, take, current ? pen.theme.text() : pen.theme.quiet());
    if (row.cells().isEmpty()) {
      pen.text(pen.theme.quiet(), whyEmpty(take), TakeLayout.NAMES_WIDTH + MARGIN, middleOf(row));
    }
    pen.within(
        layout.areaOf(row),
        () -> {
          for (TakeRows.Cell cell : row.cells()) {
            Rectangle2D box = layout.boundsOf(row, cell);
            if (box.getMaxX() > TakeLayout.NAMES_WIDTH && box.getX() < layout.width()) {
              drawBar(box, cell.played(), chosen.contains(cell.played()));
            }
          }
        });
  }

  private void drawName(TakeRows.Row row, KeptTake take, Color ink) {
    double y = middleOf(row);
    double right = TakeLayout.NAMES_WIDTH - MARGIN;
    if (take.result() != null && !row.cells().isEmpty()) {
      String tempo = Math.round(take.result().marks().medianTempo()) + " BPM";
      right -= pen.width(tempo);
      pen.text(pen.theme.quiet(), tempo, right, y);
      right -= MARGIN;
    }
    String name = take.name();
    for (int longest = name.length();
        pen.width(name) > right - MARGIN - NUMBER_WIDTH && longest > 4;
        longest--) {
      name = Widgets.shortened(take.name(), longest);
    }
    pen.text(ink, Integer.toString(take.number()), MARGIN, y);
    pen.text(ink, name, MARGIN + NUMBER_WIDTH, y);
  }

  private static String whyEmpty(KeptTake take) {
    Result result = take.result();
    if (result == null) {
      return take.source() == null ? "Nothing captured yet" : "No result yet";
    }
    return result.marks().fromTakeAlone()
        ? Briefing.tempo(result) + ", " + Briefing.bars(result)
        : "Its bars differ from those of the first take";
  }

  private void drawBar(Rectangle2D box, TakeBar bar, boolean chosen) {
    Color fill =
        chosen ? pen.theme.tint(pen.theme.accent(), 0.45) : pen.theme.tint(pen.theme.quiet(), 0.3);
    pen.fill(fill, box.getX(), box.getY(), box.getWidth(), box.getHeight());
    double faster =
        Math.log(bar.quartersPerMinute() / layout.rows().usualTempo) / Math.log(WIDEST_TEMPO_RATIO);
    double y = box.getCenterY() - Math.max(-1, Math.min(1, faster)) * (box.getHeight() / 2 - 2);
    if (layout.rows().comparison.isWhole(bar)) {
      pen.fill(pen.theme.tint(pen.theme.text(), 0.75), box.getX(), y, box.getWidth(), 1);
    }
    if (bar.confidence() < PlayedBar.DOUBTFUL_BELOW) {
      pen.fill(pen.theme.doubt(), box.getX(), box.getMaxY() - 3, box.getWidth(), 3);
    }
    if (bar.restart()) {
      Path2D arrow = new Path2D.Double();
      arrow.moveTo(box.getX(), box.getY() + 3);
      arrow.lineTo(box.getX() + 7, box.getCenterY());
      arrow.lineTo(box.getX(), box.getMaxY() - 3);
      pen.fill(pen.theme.text(), arrow);
    }
    drawSlips(box, bar);
  }

  /** A dot for each slip, as far as there is room. */
  private void drawSlips(Rectangle2D box, TakeBar bar) {
    double size = 2 * SLIP_RADIUS;
    int dots = (int) Math.min(bar.slips(), box.getWidth() / (size + 1));
    for (int dot = 1; dot <= dots; dot++) {
      pen.fill(
          pen.theme.slip(),
          new Ellipse2D.Double(box.getMaxX() - dot * (size + 1), box.getY() + 1, size, size));
    }
  }

  private double middleOf(TakeRows.Row row) {
    return layout.y(row) + row.yOf(0) + TakeRows.LANE_HEIGHT / 2.0 - 1;
  }
}
