package org.tactus.internal.align.sheet;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import org.tactus.alignment.AlignOptions;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.GridHints;
import org.tactus.alignment.PlayedBeat;
import org.tactus.common.MismatchException;
import org.tactus.common.Progress;
import org.tactus.common.TactusException;
import org.tactus.internal.align.grid.BeatHarmony;
import org.tactus.internal.align.grid.Hmm;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.method.Method;
import org.tactus.internal.align.sheet.SheetStates.Place;
import org.tactus.internal.listen.Features;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.score.Bar;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/**
 * Lays a sheet on the beats that are heard in a take. A written chord earns its fit to a beat, and
 * unwritten music a little less than the triad that is heard there. The key is that of the best
 * path.
 */
public final class SheetAligner {
  private static final double FIT_WEIGHT = 4;

  /** By this much a written chord may fit worse than the heard one, and still be believed. */
  private static final double WRITTEN_LEAD = 0.18;

  /** What no chord, written as N.C., is taken to fit. */
  private static final double NO_CHORD_FIT = 0.2;

  private static final double OTHER_KEY_COST = 8;

  /**
   * The path's lead over unwritten music, as a share of what the heard chords would earn if they
   * were written. Another song's sheet may reach 0.6, since lengths and key are free.
   */
  private static final double LEAST_LEAD_SHARE = 0.4;

  private static final double SURE_LEAD_SHARE = 0.8;

  private static final double LEAST_CHORD_SHARE = 0.25; // of the beats

  /** Beats times states, which bounds the memory at 120 MB. */
  private static final long MOST_CELLS = 10_000_000;

  private static final int OCTAVE = 12;

  private final List<SheetChord> chords;
  private final SheetStates states;
  private final List<PlayedBeat> beats;
  private final List<Place> places;
  private final BeatHarmony harmony;
  private final List<Harmony> heard;

  private SheetAligner(
      List<SheetChord> chords, Alignment map, List<PlayedBeat> beats, Features features) {
    this.chords = chords;
    this.beats = beats;
    states = new SheetStates(chords);
    places = beats.stream().map(beat -> place(beat, map.score())).toList();
    double[] seconds = new double[beats.size() + 1];
    Arrays.setAll(
        seconds,
        beat ->
            beat < beats.size()
                ? beats.get(beat).seconds()
                : map.passages().get(map.passages().size() - 1).end().seconds());
    harmony = new BeatHarmony(new BeatHarmony.Source(features), seconds);
    NavigableMap<Double, Harmony> triads = SheetChord.harmonies(map.score());
    heard =
        beats.stream()
            .map(beat -> triads.floorEntry(beat.quarters() + Score.EPSILON_QUARTERS).getValue())
            .toList();
  }

  /**
   * The take, aligned to the barred chart that the sheet and the take make together.
   *
   * @param sheet a sheet, or a chart that was found from one
   * @throws MismatchException if the take is silent, or its chords are not the sheet's
   */
  public static Alignment align(
      Score sheet, Mapper mapper, Features features, AlignOptions options, Progress progress) {
    if (!options.order().isEmpty()
        || options.bars().isPresent()
        || !options.method().equalsIgnoreCase(Method.DEFAULT)) {
      throw new TactusException(
          "A sheet has no bars to name, and only the default method finds them. Align it as it is, and then use the chart.txt that is written.");
    }
    // The sheet is the user's word that there is a song, however weak its pulse.
    Alignment map =
        mapper.map(options.withHints(hints(sheet, options.hints())).withForce(true), progress);
    List<SheetChord> chords = SheetChord.listOf(sheet);
    List<PlayedBeat> beats = PlayedBeat.listOf(map);
    if (SheetStates.count(chords.size()) * beats.size() > MOST_CELLS) {
      throw new TactusException(
          "A sheet of %s chords is too much for a take of %s beats. Align one song at a time."
              .formatted(chords.size(), beats.size()));
    }
    return new SheetAligner(chords, map, beats, features).layOn(map, sheet, options);
  }

  /**
   * The sheet's usual metre and its tempo count where the user gives none. Its 4/4 may be only the
   * default.
   */
  private static GridHints hints(Score sheet, GridHints given) {
    Map<Metre, Long> counts =
        sheet.bars().stream()
            .collect(Collectors.groupingBy(Bar::metre, LinkedHashMap::new, Collectors.counting()));
    Metre metre = Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    GridHints hints = given;
    try {
      if (given.metre().isEmpty() && !metre.equals(Metre.COMMON_TIME)) {
        hints = hints.withMetre(metre);
      }
      if (given.beatsPerMinute().isEmpty() && sheet.tempoMarks().size() == 1) {
        hints =
            hints.withBeatsPerMinute(
                sheet.tempoMarks().get(0).quartersPerMinute() / metre.quartersAt(1));
      }
    } catch (TactusException outOfRange) {
      // The search finds by itself what no hint can say.
    }
    return hints;
  }

  private static Place place(PlayedBeat beat, Score chart) {
    int before = beat.beat() - 1;
    return before == 0
        ? Place.BAR_LINE
        : 2 * before == chart.barAt(beat.quarters()).metre().beats() ? Place.MID_BAR : Place.OTHER;
  }

  private Alignment layOn(Alignment map, Score sheet, AlignOptions options) {
    int key = options.transpositionSemitones().orElse(0);
    Hmm.Path best = path(key);
    double bestScore = best.score;
    for (int semitones = 1;
        semitones < OCTAVE && options.transpositionSemitones().isEmpty();
        semitones++) {
      Hmm.Path other = path(semitones);
      if (other.score - OTHER_KEY_COST > bestScore) {
        best = other;
        bestScore = other.score - OTHER_KEY_COST;
        key = semitones;
      }
    }
    // Any chord fits noise a little, so only beats with a chord in them can speak for the sheet.
    double chordShare =
        heard.stream().filter(chord -> chord.intervals() != 0).count() / (double) beats.size();
    if (chordShare < LEAST_CHORD_SHARE && !options.force()) {
      throw new MismatchException(
          "Too few chords are heard in "
              + map.take().name()
              + " to tell where the sheet's fall. Give the sheet bar lines, or map the take with no score.");
    }
    double leadShare =
        Math.min(chordShare, best.score / (FIT_WEIGHT * WRITTEN_LEAD * beats.size()));
    if (leadShare < LEAST_LEAD_SHARE && !options.force()) {
      throw new MismatchException(
          "The chords of "
              + map.take().name()
              + " are not those of the sheet, in any key. Check that both are the same song.");
    }
    FoundChart chart = new FoundChart(map);
    for (int beat = 0; beat < beats.size(); beat++) {
      int chord = states.chord(best.states[beat]);
      if (chord < 0) {
        chart.addUnwritten(beats.get(beat), heard.get(beat));
      } else {
        chart.add(
            beats.get(beat),
            chords.get(chord),
            key,
            beat == 0 || states.starts(best.states[beat - 1], best.states[beat]));
      }
    }
    return chart.alignment(
        sheet.title(),
        key == 0 ? sheet.markings().keys() : List.of(),
        Math.max(0, Math.min(1, leadShare / SURE_LEAD_SHARE)));
  }

  /** Evidence counts from that of unwritten music, so a path's score is its lead over that. */
  private Hmm.Path path(int semitones) {
    List<Harmony> sounding = chords.stream().map(chord -> chord.harmony().up(semitones)).toList();
    double[][] evidence = new double[beats.size()][states.count()];
    double[] leads = new double[chords.size()];
    for (int beat = 0; beat < evidence.length; beat++) {
      double unwritten = fit(beat, heard.get(beat)) - WRITTEN_LEAD;
      for (int chord = 0; chord < leads.length; chord++) {
        leads[chord] = FIT_WEIGHT * (fit(beat, sounding.get(chord)) - unwritten);
      }
      for (int state = 0; state < states.count(); state++) {
        int chord = states.chord(state);
        evidence[beat][state] =
            (chord < 0 ? 0 : leads[chord]) - (beat == 0 ? states.startCost(state) : 0);
      }
    }
    return new Hmm(evidence, beat -> states.into(places.get(beat))).best();
  }

  private double fit(int beat, Harmony chord) {
    return chord.intervals() == 0 ? NO_CHORD_FIT : harmony.fit(beat, chord);
  }
}
