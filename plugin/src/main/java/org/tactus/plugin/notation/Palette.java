package org.tactus.plugin.notation;

import java.awt.Color;

/** The colours of a {@link NotationPane}. */
public record Palette(
    Color paper, Color ink, Color quiet, Color line, Color accent, Color doubt, Color slip) {
  static Color faded(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }
}
