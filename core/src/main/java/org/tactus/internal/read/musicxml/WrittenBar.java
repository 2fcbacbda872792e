package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.SignedBar;
import org.tactus.internal.read.form.Signs;
import org.tactus.score.Metre;
import org.tactus.score.TempoMark;

/** One bar across all parts. Positions in it are quarters from its start. */
final class WrittenBar {
  /** Tuplets in whole divisions miss the bar line by up to this much. */
  static final double ROUNDING_QUARTERS = 0.03;

  String label = "";
  boolean newPage;
  boolean newSystem;

  /** The page number that the file prints from here, or 0. */
  int printedPage;

  /** Marked as not counting, like a pickup or the second half of a split bar. */
  boolean implicit;

  /** Ends with a double or final bar line. */
  boolean closesSection;

  /** None without a time signature, as in a cadenza. */
  @Nullable Metre metre;

  /** The printed width in tenths of a staff space, or NaN. */
  double widthTenths = Double.NaN;

  /** How far the longest part reaches, whole-bar rests aside. */
  double contentQuarters;

  /** The longest whole-bar rest. */
  double restQuarters;

  final List<WrittenNote> notes = new ArrayList<>();
  final List<TempoMark> tempoMarks = new ArrayList<>();

  /** Changes such as "quarter = dotted quarter", with the ratio of the tempi in place of one. */
  final List<TempoMark> modulations = new ArrayList<>();

  final List<Swing> swings = new ArrayList<>();
  final List<WrittenChords.Symbol> chords = new ArrayList<>();
  final Signs signs = new Signs();

  SignedBar signed() {
    return new SignedBar(signs, label, closesSection, fills(lengthQuarters()));
  }

  /** The notes of each voice of each part. Without voices, each staff is one. */
  Collection<List<WrittenNote>> voices() {
    Map<List<Object>, List<WrittenNote>> voices = new LinkedHashMap<>();
    for (WrittenNote note : notes) {
      Object line = note.voice.isEmpty() ? note.staff : note.voice;
      voices.computeIfAbsent(List.of(note.part, line), key -> new ArrayList<>()).add(note);
    }
    return voices.values();
  }

  double lengthQuarters() {
    double length = contentQuarters > 0 ? contentQuarters : restQuarters;
    if (length <= 0) {
      return (metre == null ? Metre.COMMON_TIME : metre).barQuarters();
    }
    return metre != null && fills(length) ? metre.barQuarters() : length;
  }

  /** This bar's page, given that of the bar before it, or 0 before the first. */
  int pageAfter(int pageBefore) {
    return printedPage > 0 ? printedPage : newPage || pageBefore == 0 ? pageBefore + 1 : pageBefore;
  }

  /** Whether a length is that of the time signature; any is, without one. */
  boolean fills(double quarters) {
    return metre == null || Math.abs(quarters - metre.barQuarters()) < ROUNDING_QUARTERS;
  }
}
