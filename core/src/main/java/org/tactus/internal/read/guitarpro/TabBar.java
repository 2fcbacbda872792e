package org.tactus.internal.read.guitarpro;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Signs;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;
import org.tactus.score.TempoMark;

/** One bar of all tracks. Positions count from its start. */
final class TabBar {
  private static final int MAX_METRE_NUMBER = 128;

  /** The beats of one voice of a staff, one after another. */
  record Voice(int staff, int number, List<TabBeat> beats) {
    double lengthQuarters() {
      return beats.stream().mapToDouble(TabBeat::lengthQuarters).sum();
    }
  }

  /** A track's change of sound. */
  record Program(int track, double quarters, int number) {}

  /** Triplet feel and its kin: of two equal notes that fill a pair, the first takes this share. */
  record Feel(double pairQuarters, double firstShare) {
    static final Feel STRAIGHT = new Feel(1, 0.5);
    static final Feel TRIPLET_EIGHTHS = new Feel(1, 2.0 / 3);
    static final Feel TRIPLET_SIXTEENTHS = new Feel(0.5, 2.0 / 3);
  }

  Metre metre = Metre.COMMON_TIME;
  final Signs signs = new Signs();
  boolean closesSection;
  String section = "";
  @Nullable KeySignature key;
  Feel feel = Feel.STRAIGHT;
  final List<TempoMark> tempi = new ArrayList<>();
  final List<Program> programs = new ArrayList<>();
  final List<Voice> voices = new ArrayList<>();

  void setMetre(int numerator, int denominator) throws IOException {
    if (Math.min(numerator, denominator) < 1
        || Math.max(numerator, denominator) > MAX_METRE_NUMBER) {
      throw new IOException("it has a bar of " + numerator + "/" + denominator);
    }
    metre = new Metre(numerator, denominator);
  }

  void setKey(int fifths, boolean minor) {
    key = Math.abs(fifths) <= 7 ? new KeySignature(0, fifths, minor) : null;
  }

  double filledQuarters() {
    return voices.stream().mapToDouble(Voice::lengthQuarters).max().orElse(0);
  }

  /** How far every voice with notes reaches. */
  double agreedQuarters() {
    return voices.stream()
        .filter(voice -> voice.beats.stream().anyMatch(beat -> !beat.notes().isEmpty()))
        .mapToDouble(Voice::lengthQuarters)
        .min()
        .orElse(0);
  }

  /** Reads a sign by its name in GPIF, such as "Segno" or "DaSegnoSegnoAlDoubleCoda". */
  void direct(String name) {
    String coda = name.endsWith("DoubleCoda") ? "double" : "single";
    String segno = name.contains("SegnoSegno") ? "double" : "single";
    switch (name) {
      case "Coda", "DoubleCoda" -> signs.coda = coda;
      case "Segno", "SegnoSegno" -> signs.segno = segno;
      case "Fine" -> signs.fine = true;
      case "DaCoda", "DaDoubleCoda" -> signs.toCoda = coda;
      default -> {
        boolean toSegno = name.startsWith("DaSegno");
        if (toSegno || name.startsWith("DaCapo")) {
          String until =
              name.endsWith("Coda") ? " al coda" : name.endsWith("Fine") ? " al fine" : "";
          signs.readWords((toSegno ? "dal segno" : "da capo") + until, false, true);
          signs.dalSegno = toSegno ? segno : null;
          signs.codaSought = name.endsWith("Coda") ? coda : null;
          signs.jumpIsPlayed = true;
        }
      }
    }
  }
}
