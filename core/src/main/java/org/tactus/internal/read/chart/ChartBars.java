package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.ChartToken.Kind;
import org.tactus.internal.read.form.Signs;
import org.tactus.internal.support.text.Limits;

/** Turns lines of music into bars with their signs. */
final class ChartBars {
  final List<ChartBar> bars = new ArrayList<>();

  private final String fileName;
  private final Notation notation;
  private final ChartSettings settings;
  private final LineLog log;

  private ChartBar open = new ChartBar();
  private int lineStart;

  /** Bars that a sign for two has filled, and that may yet be drawn as empty ones. */
  private int filledAhead;

  ChartBars(String fileName, Notation notation, ChartSettings settings, LineLog log) {
    this.fileName = fileName;
    this.notation = notation;
    this.settings = settings;
    this.log = log;
  }

  /** Names the next bar as the start of a section. */
  void startSection(String name) {
    open.section = name;
    open.signs.readWords(name, true, false);
  }

  /**
   * @param unmeasured whether chords without bar lines give their order only
   */
  void read(MusicLine line, boolean unmeasured) {
    List<ChartToken> tokens = new ArrayList<>(line.tokens());
    if (tokens.size() > 1 && tokens.get(0).is(Kind.COUNT)) {
      Collections.rotate(tokens, -1); // a count before its bars
    }
    int first = bars.size();
    // A count on a line of its own is for the line above.
    lineStart = tokens.size() == 1 && tokens.get(0).is(Kind.COUNT) ? lineStart : first;
    boolean barred = line.hasBarLines();
    boolean inBeats = !barred && !unmeasured && tokens.stream().anyMatch(ChartBars::isBeat);
    Iterator<String> words = line.words().iterator();
    ChartToken before = new ChartToken(Kind.WORD, "");
    for (ChartToken token : tokens) {
      switch (token.kind()) {
        case BAR_LINE -> readBarLine(token.text(), before);
        case CHORD, STROKE, SIMILE -> {
          if (barred || inBeats || !token.is(Kind.STROKE)) {
            boolean shared = before.is(Kind.SPLIT) && !unmeasured;
            if (!barred && !shared && open.slots.size() >= (inBeats ? settings.metre.beats() : 1)) {
              close();
            }
            open.unmeasured = unmeasured && !barred;
            open.startsSungLine |= bars.size() == first && !line.words().isEmpty();
            readMusic(token, token.is(Kind.CHORD) && words.hasNext() ? words.next() : "");
            open.strokesAreBeats |= barred && isBeat(token);
          }
        }
        case COUNT -> readTimes(Phrases.times(token.text()), barred);
        default -> readSign(token, barred);
      }
      before = token.is(Kind.ASIDE) ? before : token;
    }
    close();
    settleCount(before.is(Kind.BAR_LINE));
    if (bars.size() > first) {
      bars.get(first).startsLine = true;
    }
  }

  private static boolean isBeat(ChartToken token) {
    return token.is(Kind.STROKE) && token.text().matches("[/.\\\\·]");
  }

  /** Where the last few lines with bars start; -1 if there are not so many. */
  int startOfLastLines(int count) {
    int index = bars.size();
    for (int found = 0; found < count && --index >= 0; ) {
      found += bars.get(index).startsLine ? 1 : 0;
    }
    return index;
  }

  /** Has the bars from an index on played several times: by a repeat, or else written out. */
  void repeat(int from, int times) {
    List<ChartBar> passage = List.copyOf(bars.subList(from, bars.size()));
    if (passage.isEmpty() || times < 2) {
      return;
    }
    if (passage.stream().noneMatch(bar -> bar.signs.opensRepeat || bar.signs.closesRepeat)) {
      passage.get(0).signs.opensRepeat = true;
      last().signs.closesRepeat = true;
      last().signs.repeatTimes = times;
    } else {
      for (int time = 1; time < times; time++) {
        writeOut(passage, 0);
      }
    }
  }

  void writeOut(List<ChartBar> passage, int semitones) {
    lineStart = bars.size();
    for (ChartBar bar : passage) {
      ChartBar copy = bar.copy(semitones);
      copy.section = open.section;
      open.section = "";
      add(copy);
    }
  }

  /** Adds bars with no chord. */
  void rest(int count) {
    for (int bar = 0; bar < count; bar++) {
      open.add(Harmony.NO_CHORD, "");
      close();
    }
  }

  private void readBarLine(String line, ChartToken before) {
    if (before.is(Kind.ENDING) && before.text().matches("\\d")) {
      throw unknown(before);
    }
    if (open.slots.isEmpty()
        && before.text().equals("|")
        && !line.endsWith(":")
        && filledAhead-- <= 0) {
      open.add(null, "");
    }
    close();
    if (!bars.isEmpty()) {
      last().signs.closesRepeat |= line.startsWith(":");
      last().closesSection |= line.contains("||") || line.contains("]");
    }
    open.signs.opensRepeat |= line.endsWith(":");
  }

  private void readSign(ChartToken sign, boolean barred) {
    String text = sign.text();
    if (!barred && (sign.is(Kind.METRE) || sign.is(Kind.ENDING))) {
      close();
    }
    switch (sign.kind()) {
      case METRE -> settings.readMetre(text, null);
      case DIRECTION ->
          readDirection(
              text.replaceAll("[()\\[\\]]", "").replace("𝄋", "segno").replace("𝄌", "coda"));
      case LENGTH -> readLength(sign);
      case ENDING -> {
        if (!open.slots.isEmpty() || open.signs.endingPasses != null) {
          throw unknown(sign);
        }
        open.signs.endingPasses =
            Signs.passes(
                text.matches(Phrases.TIME_ROUND)
                    ? Integer.toString(Phrases.number(text, 1))
                    : text);
      }
      case ASIDE -> log.passOver(text);
      case WORD -> {
        // In a sheet the take decides, so only what may be a chord is worth a refusal.
        if (!log.inSheet() || barred || MusicLine.isTypo(sign)) {
          throw unknown(sign);
        }
        log.passOver(text);
      }
      default -> {}
    }
  }

  /** After a chord, how long it is held; after a line, how many bars it fills. */
  private void readLength(ChartToken length) {
    int count = Phrases.number(length.text(), 1);
    if (open.slots.size() == 1) {
      open.unmeasured = false;
      for (int bar = 1; bar < count; bar++) {
        close();
        open.add(null, "");
      }
    } else {
      close();
      fill(lineStart, count);
    }
  }

  /** Repeats the bars from an index on until they last as long as stated. */
  void fill(int from, int statedBars) {
    List<ChartBar> passage = bars.subList(from, bars.size());
    if (passage.stream().anyMatch(bar -> bar.unmeasured)) {
      return;
    }
    int played = ChartScore.playedBars(fileName, passage);
    if (played > 0 && statedBars % played == 0) {
      repeat(from, statedBars / played);
    } else if (passage.size() != statedBars) {
      log.unclear(
          "%s bars are announced, and %s are written. Make them agree."
              .formatted(statedBars, played));
    }
  }

  /** A count is that of the repeat sign beside it, else of its bar if within one, else its line. */
  private void readTimes(int times, boolean barred) {
    if (barred && !open.slots.isEmpty()) {
      open.signs.repeatTimes = times;
      return;
    }
    close();
    if (bars.isEmpty()) {
      log.unclear("the count has no bars before it. Put it after them.");
    } else if (last().signs.closesRepeat) {
      last().signs.repeatTimes = times;
    } else {
      repeat(lineStart, times);
    }
    lineStart = bars.size();
  }

  private void readDirection(String words) {
    boolean leadsIn = List.of("segno", "coda").contains(words.toLowerCase(Locale.ROOT));
    boolean atStart = open.slots.isEmpty();
    (atStart && !leadsIn && !bars.isEmpty() ? last() : open).signs.readWords(words, atStart, false);
  }

  private void readMusic(ChartToken token, String words) {
    filledAhead = 0;
    int back = token.is(Kind.SIMILE) ? token.text().length() : 0;
    if (token.is(Kind.CHORD)) {
      Harmony harmony = settings.harmony(token.text(), notation);
      if (harmony == null) {
        throw unknown(token);
      }
      open.add(harmony, words);
    } else if (back == 0 || (back == 1 && !open.slots.isEmpty())) {
      open.add(null, "");
    } else if (bars.size() < back) {
      throw log.fault(
          "\"" + token.text() + "\" has no bar before it to repeat. Write the chords out.");
    } else {
      for (int i = 0; i < back; i++) {
        close();
        open.playAs(bars.get(bars.size() - back));
      }
      filledAhead = back - 1;
    }
  }

  private void close() {
    if (open.slots.isEmpty()) {
      return;
    }
    open.metre = settings.metre;
    add(open);
    open = new ChartBar();
  }

  /** A count inside a bar that turned out to have no repeat sign is for that bar, or its line. */
  private void settleCount(boolean endsWithBarLine) {
    for (int index = lineStart; index < bars.size(); index++) {
      Signs signs = bars.get(index).signs;
      if (signs.repeatTimes > 1 && !signs.closesRepeat) {
        boolean endsLine = index == bars.size() - 1 && !endsWithBarLine;
        bars.get(endsLine ? lineStart : index).signs.opensRepeat = true;
        signs.closesRepeat = true;
      }
    }
  }

  private void add(ChartBar bar) {
    bar.quartersPerMinute = settings.takeQuartersPerMinute();
    bars.add(bar);
    Limits.check(fileName, bars.size(), Limits.BARS, "bars");
  }

  private ChartBar last() {
    return bars.get(bars.size() - 1);
  }

  private TactusException unknown(ChartToken word) {
    String examples =
        notation instanceof Degrees degrees
            ? degrees.roman() ? "I, ii7, bVII, V7/V or viio" : "1, 2-7, b7, 5sus or 1/3"
            : "C, F#m7, Bbmaj7, Gsus4, D7b9 or C/E";
    return log.fault(
        "\"%s\" is not a chord symbol that Tactus knows. Write it like %s."
            .formatted(word.text(), examples));
  }
}
