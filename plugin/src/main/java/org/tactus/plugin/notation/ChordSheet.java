package org.tactus.plugin.notation;

import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tactus.notation.ChordBar;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;

/** A chart as bars of chords, with its words below them. Each section starts a line. */
final class ChordSheet implements Sheet {
  private static final int MARGIN = 14;
  private static final int PADDING = 8;
  private static final int NARROWEST_BAR = 110;
  private static final int NARROWEST_BAR_WITH_WORDS = 150;
  private static final int MOST_BARS_IN_A_LINE = 8;
  private static final int SECTION_HEIGHT = 26;
  private static final int CHORDS_HEIGHT = 46;
  private static final int WORDS_HEIGHT = 17;

  private final List<ChordBar> bars;
  private final Font small;
  private final Font sections;
  private final Font chords;
  private final FontMetrics words;
  private List<Cell> cells = List.of();

  ChordSheet(List<ChordBar> bars, Font font, Function<Font, FontMetrics> metrics) {
    this.bars = bars;
    small = font.deriveFont(Font.PLAIN, 11f);
    sections = font.deriveFont(Font.BOLD, 13f);
    chords = font.deriveFont(Font.BOLD, 18f);
    words = metrics.apply(font.deriveFont(Font.PLAIN, 13f));
  }

  @Override
  public List<Cell> layOut(int width, int height) {
    boolean sung = bars.stream().anyMatch(bar -> !bar.words().isEmpty());
    int room = (width - 2 * MARGIN) / (sung ? NARROWEST_BAR_WITH_WORDS : NARROWEST_BAR);
    int inLine = Integer.highestOneBit(Math.max(1, Math.min(MOST_BARS_IN_A_LINE, room)));
    int barWidth = Math.max(1, (width - 2 * MARGIN) / inLine);
    List<Cell> laid = new ArrayList<>();
    int y = 0;
    for (int first = 0, end = 1; first < bars.size(); first = end++) {
      while (end < bars.size() && end - first < inLine && bars.get(end).section().isEmpty()) {
        end++;
      }
      int above = PADDING + (bars.get(first).section().isEmpty() ? 0 : SECTION_HEIGHT);
      int rows = 0;
      for (ChordBar bar : bars.subList(first, end)) {
        rows = Math.max(rows, wrapped(bar.words(), barWidth).size());
      }
      int barHeight = CHORDS_HEIGHT + rows * WORDS_HEIGHT;
      Rectangle line = new Rectangle(0, y, width, above + barHeight + PADDING / 2);
      for (int i = first; i < end; i++) {
        Rectangle box =
            new Rectangle(MARGIN + (i - first) * barWidth, y + above, barWidth, barHeight);
        laid.add(cell(bars.get(i).bar(), box, line));
      }
      y += line.height;
    }
    cells = laid;
    return cells;
  }

  private static Cell cell(Bar bar, Rectangle box, Rectangle line) {
    return new Cell(
        bar.startQuarters(),
        bar.endQuarters(),
        box,
        line,
        quarters -> box.x + box.width * (quarters - bar.startQuarters()) / bar.lengthQuarters());
  }

  @Override
  public void paint(
      Graphics2D pen, Rectangle inView, Performance performance, int passage, Palette palette) {
    for (int i = 0; i < cells.size(); i++) {
      Rectangle box = cells.get(i).box();
      ChordBar bar = bars.get(i);
      if (!cells.get(i).line().intersects(inView)) {
        continue;
      }
      if (performance.doubts(bar.bar().number())) {
        pen.setColor(Palette.faded(palette.doubt(), 0.16));
        pen.fill(box);
      }
      pen.setColor(palette.quiet());
      pen.fillRect(box.x, box.y, 1, box.height);
      pen.fillRect(box.x + box.width, box.y, 1, box.height);
      pen.setFont(small);
      pen.drawString(Integer.toString(bar.bar().number()), box.x + PADDING, box.y + 12);
      int jumpWidth = pen.getFontMetrics().stringWidth(bar.jump());
      pen.setColor(palette.accent());
      pen.drawString(bar.jump(), box.x + box.width - PADDING - jumpWidth, box.y + 12);
      pen.setFont(sections);
      pen.drawString(bar.section(), box.x, box.y - PADDING);
      paintChords(pen, bar, box, palette);
      pen.setFont(words.getFont());
      pen.setColor(palette.ink());
      int y = box.y + CHORDS_HEIGHT - 5;
      for (String row : wrapped(bar.words(), box.width)) {
        y += WORDS_HEIGHT;
        pen.drawString(row, box.x + PADDING, y);
      }
    }
  }

  /**
   * Each stands where it starts, as far as the others leave room. A crowded bar gets small type.
   */
  private void paintChords(Graphics2D pen, ChordBar bar, Rectangle box, Palette palette) {
    int room = box.width - PADDING;
    float fit = Math.min(1, room / (float) widthOf(bar.chords(), pen.getFontMetrics(chords)));
    pen.setFont(chords.deriveFont(Math.max(1, (float) Math.floor(chords.getSize() * fit))));
    int free = 0;
    for (int i = 0; i < bar.chords().size(); i++) {
      List<ChordSymbol> rest = bar.chords().subList(i, bar.chords().size());
      double share = bar.shareBefore(rest.get(0));
      int latest = room - widthOf(rest, pen.getFontMetrics());
      int x = Math.max(free, Math.min(latest, (int) (share * box.width)));
      pen.setColor(share < 0 ? palette.quiet() : palette.ink());
      pen.drawString(rest.get(0).text(), box.x + PADDING + x, box.y + CHORDS_HEIGHT - 11);
      free = x + widthOf(rest.subList(0, 1), pen.getFontMetrics());
    }
  }

  private static int widthOf(List<ChordSymbol> symbols, FontMetrics metrics) {
    return symbols.stream().mapToInt(chord -> metrics.stringWidth(chord.text() + "  ")).sum();
  }

  /** Breaks at a space where there is one. */
  private List<String> wrapped(String text, int barWidth) {
    List<String> rows = new ArrayList<>();
    for (String rest = text; !rest.isEmpty(); ) {
      int end = 1;
      while (end < rest.length()
          && words.stringWidth(rest.substring(0, end + 1)) <= barWidth - 2 * PADDING) {
        end++;
      }
      int space = rest.lastIndexOf(' ', end);
      end = end < rest.length() && space > 0 ? space : end;
      rows.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return rows;
  }
}
