package org.tactus.plugin.notation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.IntPredicate;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.tactus.notation.Engraving;
import org.tactus.notation.Engraving.StaffSystem;
import org.tactus.notation.MarkedNote;

/** Draws systems off the window's thread, and keeps those near the view. */
final class SystemPictures {
  /** All that a picture depends on. */
  record Look(int widthPixels, Performance performance, Palette palette) {}

  private final Engraving engraving;
  private final Executor painter;
  private final Runnable onDrawn;
  private final Map<Integer, Look> wanted = new ConcurrentHashMap<>();
  private final Map<Integer, BufferedImage> drawn = new HashMap<>();

  SystemPictures(Engraving engraving, Executor painter, Runnable onDrawn) {
    this.engraving = engraving;
    this.painter = painter;
    this.onDrawn = onDrawn;
  }

  /** The latest picture of a system, if any; one in this look is on its way. */
  @Nullable BufferedImage get(int system, Look look) {
    if (!look.equals(wanted.put(system, look))) {
      painter.execute(
          () -> {
            if (look.equals(wanted.get(system))) {
              BufferedImage picture = draw(engraving.systems().get(system), look);
              SwingUtilities.invokeLater(
                  () -> {
                    drawn.put(system, picture);
                    onDrawn.run();
                  });
            }
          });
    }
    return drawn.get(system);
  }

  void keepOnly(IntPredicate isNear) {
    wanted.keySet().removeIf(system -> !isNear.test(system));
    drawn.keySet().retainAll(wanted.keySet());
  }

  private BufferedImage draw(StaffSystem system, Look look) {
    int width = Math.max(1, look.widthPixels);
    int height = Math.max(1, (int) ((long) width * system.height() / system.width()));
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setColor(look.palette.paper());
    pen.fillRect(0, 0, width, height);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    byte[] svg = svg(system, look).getBytes(UTF_8);
    SVGDocument document =
        new SVGLoader().load(new ByteArrayInputStream(svg), null, LoaderContext.createDefault());
    if (document == null) {
      pen.setColor(look.palette.quiet());
      pen.drawString("This line could not be drawn.", 20, height / 2);
    } else {
      document.render(null, pen, new ViewBox(0, 0, width, height));
    }
    pen.dispose();
    return picture;
  }

  private String svg(StaffSystem system, Look look) {
    String coloured =
        system.drawingWith(
            note -> {
              List<MarkedNote> marks = look.performance.marks(note);
              boolean slip = marks.stream().anyMatch(MarkedNote::slip);
              return marks.isEmpty()
                  ? ""
                  : colour(slip ? look.palette.slip() : look.palette.doubt());
            });
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %s %s\"><defs>%s</defs><g %s>%s</g></svg>"
        .formatted(
            system.width(),
            system.height(),
            engraving.glyphs(),
            colour(look.palette.ink()),
            coloured);
  }

  private static String colour(Color colour) {
    return "color=\"#%06x\"".formatted(colour.getRGB() & 0xFFFFFF);
  }
}
