package org.tactus.plugin.editor;

import com.formdev.flatlaf.FlatDarkLaf;
import com.formdev.flatlaf.FlatLaf;
import com.formdev.flatlaf.FlatLightLaf;
import com.formdev.flatlaf.fonts.inter.FlatInterFont;
import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.swing.UIManager;

/**
 * The window's colours. The parts have Okabe and Ito's, which colour-blind users can tell apart.
 */
record Theme(
    boolean dark,
    Color panel,
    Color canvas,
    Color band,
    Color line,
    Color text,
    Color quiet,
    Color accent,
    Color doubt,
    Color slip,
    Color sound,
    List<Color> parts) {

  static final Theme DARK =
      of(
          true,
          "1e2229 14171c 282d36 343a45 e6e9ef 9ba4b3 6cb8f0 ff9a4d ff5c8a c3cad6",
          "56b4e9 e69f00 2bc79b e08fbc f0e442 f07a33");
  static final Theme LIGHT =
      of(
          false,
          "f4f5f7 ffffff e9edf2 d5dae1 1b1f27 5d6675 0b66b2 c2500a d0104c 39424f",
          "0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00");

  private static final String KEY = "Tactus.theme";

  private static Theme of(boolean dark, String roles, String parts) {
    List<Color> c = colours(roles);
    return new Theme(
        dark,
        c.get(0),
        c.get(1),
        c.get(2),
        c.get(3),
        c.get(4),
        c.get(5),
        c.get(6),
        c.get(7),
        c.get(8),
        c.get(9),
        colours(parts));
  }

  private static List<Color> colours(String hex) {
    return Pattern.compile(" ").splitAsStream(hex).map(rgb -> Color.decode("#" + rgb)).toList();
  }

  static Theme current() {
    return UIManager.get(KEY) instanceof Theme theme ? theme : DARK;
  }

  /** Dresses every window, open or still to come. */
  void install() {
    if (UIManager.get(KEY) == null) {
      FlatInterFont.installBasic();
      FlatLaf.setPreferredFontFamily(FlatInterFont.FAMILY);
    }
    UIManager.put(KEY, this);
    Map<String, String> style = new HashMap<>();
    style.put("@background", hex(panel));
    style.put("@foreground", hex(text));
    style.put("@componentBackground", hex(canvas));
    style.put("@buttonBackground", hex(dark ? band : canvas));
    style.put("@accentColor", "#1673c4");
    style.put("MenuBar.background", hex(panel));
    style.put("MenuBar.borderColor", hex(panel));
    style.put("TextField.placeholderForeground", hex(tint(quiet, 0.75)));
    style.put("TabbedPane.inactiveUnderlineColor", hex(accent));
    style.put("TabbedPane.underlineColor", hex(accent));
    style.put("Component.borderColor", hex(line));
    style.put("Button.borderColor", hex(line));
    style.put("Separator.foreground", hex(line));
    style.put("Component.arc", "8");
    style.put("Button.arc", "8");
    style.put("TextComponent.arc", "8");
    style.put("TabbedPane.contentAreaColor", hex(line));
    style.put("TabbedPane.tabHeight", "38");
    style.put("ScrollBar.thumbArc", "999");
    style.put("ScrollBar.track", hex(panel));
    style.put("ProgressBar.horizontalSize", "160,6");
    style.put("Tactus.quiet", hex(quiet));
    style.put("Tactus.doubt", hex(doubt));
    style.put("Tactus.slip", hex(slip));
    FlatLaf.setGlobalExtraDefaults(style);
    FlatLaf.setup(dark ? new FlatDarkLaf() : new FlatLightLaf());
    FlatLaf.updateUI();
  }

  Color part(int index) {
    return parts.get(index % parts.size());
  }

  static Color faded(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  /** A share of the way from the canvas to a colour. Opaque colours draw many times faster. */
  Color tint(Color colour, double share) {
    return ColorFunctions.mix(colour, canvas, (float) share);
  }

  private static String hex(Color colour) {
    return String.format("#%06x", colour.getRGB() & 0xFFFFFF);
  }
}
