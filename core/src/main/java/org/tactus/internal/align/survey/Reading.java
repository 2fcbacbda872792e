package org.tactus.internal.align.survey;

import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.common.Progress;
import org.tactus.internal.align.parts.Lineup;
import org.tactus.internal.align.timing.RouteFit;

/** What one decoder makes of a take under one lineup, before pins and before notes are placed. */
public interface Reading {
  /** Below this fit a take is refused. */
  double LEAST_FIT = RouteFit.LEAST;

  /** A fit this good ends the search for a better reading. */
  double SURE_FIT = 0.99;

  Lineup lineup();

  /** 0 to 1: the chance that the take is a performance of the score, read this way. */
  double fit();

  /** Roughly timed. */
  List<Passage> passages();

  /** Meets the pins and places the notes. Its score is that of {@link Lineup#applied}. */
  Alignment complete(Progress progress);
}
