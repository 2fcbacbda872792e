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

  /** Whether it shares a frame with one of the others. */
  public boolean meets(List<Span> others) {
    return others.stream().anyMatch(other -> other.start < end && other.end > start);
  }

  /** The pieces of this span that lie outside others, which are sorted and apart. */
  List<Span> without(List<Span> others) {
    List<Span> pieces = new ArrayList<>();
    long from = start;
    for (Span other : others) {
      if (other.end > from && other.start < end) {
        if (other.start > from) {
          pieces.add(new Span(/* start= */ from, /* end= */ other.start));
        }
        from = other.end;
      }
    }
    if (from < end) {
      pieces.add(new Span(from, end));
    }
    return pieces;
  }

  /** Joins this span to others that are sorted and apart, and keeps them so. */
  public List<Span> addedTo(List<Span> spans) {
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
