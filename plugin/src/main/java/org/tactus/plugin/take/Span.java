package org.tactus.plugin.take;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The timeline frames from {@code start} up to, but not including, {@code end}. */
public record Span(long start, long end) {
  public Span {
    if (start < 0 || end <= start) {
      throw new IllegalArgumentException("not a span of frames: " + start + " to " + end);
    }
  }

  /** Joins this span to others that are sorted and apart, and keeps them so. */
  List<Span> addedTo(List<Span> spans) {
    List<Span> joined = new ArrayList<>();
    Span grown = this;
    for (Span span : spans) {
      if (span.end < start || span.start > end) {
        joined.add(span);
      } else {
        grown = new Span(Math.min(grown.start, span.start), Math.max(grown.end, span.end));
      }
    }
    joined.add(grown);
    joined.sort(Comparator.comparingLong(Span::start));
    return joined;
  }
}
