package org.tactus.notation;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;

/** Spells out the signs of a music font (SMuFL) that stand within words, for any text font. */
final class MusicText {
  private static final int FIRST_DYNAMIC = 0xE520;
  private static final List<String> DYNAMICS =
      List.of(
          "p", "m", "f", "r", "s", "z", "n", "pppppp", "ppppp", "pppp", "ppp", "pp", "mp", "mf",
          "pf", "ff", "fff", "ffff", "fffff", "ffffff", "fp", "fz", "sf", "sfp", "sfpp", "sfz",
          "sfzp", "sffz", "rf", "rfz");

  private static final Map<Integer, String> SIGNS =
      Map.ofEntries(
          entry(0xE047, "Segno"),
          entry(0xE048, "Coda"),
          entry(0xE260, "♭"),
          entry(0xE261, "♮"),
          entry(0xE262, "♯"),
          entry(0xE263, "♯♯"),
          entry(0xE264, "♭♭"),
          entry(0xE550, "‿"),
          entry(0xE551, "‿"),
          entry(0xE552, "‿"),
          entry(0xE870, "°"),
          entry(0xE871, "ø"),
          entry(0xE872, "+"),
          entry(0xE873, "Δ"),
          entry(0xE874, "-"),
          entry(0xEA63, "♭♭"),
          entry(0xEA64, "♭"),
          entry(0xEA65, "♮"),
          entry(0xEA66, "♯"),
          entry(0xEA67, "♯♯"),
          entry(0xECA0, "breve"),
          entry(0xECA2, "whole"),
          entry(0xECA3, "half"),
          entry(0xECA5, "♩"),
          entry(0xECA7, "♪"),
          entry(0xECA9, "16th"),
          entry(0xECAB, "32nd"),
          entry(0xECB7, "."),
          entry(0xED60, "♭"),
          entry(0xED61, "♮"),
          entry(0xED62, "♯"),
          entry(0xED63, "♯♯"),
          entry(0xED64, "♭♭"));

  private MusicText() {}

  /** Signs with no spelling are left out. */
  static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char sign = text.charAt(i);
      if (sign >= FIRST_DYNAMIC && sign < FIRST_DYNAMIC + DYNAMICS.size()) {
        plain.append(DYNAMICS.get(sign - FIRST_DYNAMIC));
      } else if (Character.getType(sign) == Character.PRIVATE_USE) {
        plain.append(SIGNS.getOrDefault((int) sign, ""));
      } else {
        plain.append(sign);
      }
    }
    return plain.toString();
  }
}
