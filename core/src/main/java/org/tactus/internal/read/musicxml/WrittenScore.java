package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;

/** A MusicXML file as written, before anything is worked out from it. */
final class WrittenScore {
  String title = "";

  /** The programs that wrote the file, in lower case. */
  String software = "";

  final List<WrittenPart> parts = new ArrayList<>();

  /** What the parts share in each bar. */
  final List<WrittenBar> bars = new ArrayList<>();

  final WrittenMarkings markings = new WrittenMarkings();

  /** The bar at an index from 0, which is added if it is the next. */
  WrittenBar bar(int index) {
    if (index == bars.size()) {
      bars.add(new WrittenBar());
    }
    return bars.get(index);
  }
}
