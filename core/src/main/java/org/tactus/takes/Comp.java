package org.tactus.takes;

import java.util.ArrayList;
import java.util.List;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.BarRange;
import org.tactus.audio.Take;
import org.tactus.common.TactusException;

/**
 * One performance spliced from several takes: a row of bars, each from one playing in one take. A
 * repeated bar is in it once for each time round. Immutable.
 */
public final class Comp {
  /**
   * Some bars as a take plays them, with any written repeat that it takes before the last of them.
   *
   * @param take index into {@link Coverage#takes}
   * @param playing which of the take's playings of the first bar, from 0: {@link TakeBar#playing}
   */
  public record Choice(BarRange bars, int take, int playing) {}

  /**
   * A stretch of one take in the comp. The fades lie within it, and are of equal power: each fade
   * in is the fade out of the clip before, and ends just before the first note.
   *
   * @param compSeconds where in the comp it starts
   */
  public record Clip(
      int take,
      double fromSeconds,
      double toSeconds,
      double compSeconds,
      double fadeInSeconds,
      double fadeOutSeconds) {

    public double lengthSeconds() {
      return toSeconds - fromSeconds;
    }
  }

  private final Coverage coverage;
  private final List<TakeBar> bars;

  private Comp(Coverage coverage, List<TakeBar> bars) {
    this.coverage = coverage;
    this.bars = List.copyOf(bars);
  }

  /**
   * The choices, one after another; there may be none.
   *
   * @throws TactusException if a take does not play the bars for which it is chosen
   */
  public static Comp of(Coverage coverage, List<Choice> choices) {
    List<TakeBar> bars = new ArrayList<>();
    choices.forEach(choice -> bars.addAll(chosen(coverage, choice)));
    return new Comp(coverage, bars);
  }

  /**
   * With a choice in place of what the comp had for those bars. Where the comp has them twice, it
   * replaces the time round that the take is playing, or else the one that leads on as it does.
   *
   * @throws TactusException if the take does not play those bars
   */
  public Comp with(Choice choice) {
    List<TakeBar> chosen = chosen(coverage, choice);
    BarRange range = choice.bars();
    List<Integer> starts = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      if (bars.get(i).bar() == range.first()) {
        starts.add(i);
      }
    }
    int from = 0;
    if (starts.isEmpty()) {
      while (from < bars.size() && bars.get(from).bar() < range.first()) {
        from++;
      }
    } else {
      from = starts.get(Math.min(timeRound(chosen.get(0)), starts.size() - 1));
    }
    boolean repeats = chosen.stream().map(TakeBar::bar).distinct().count() < chosen.size();
    int to = from;
    while (to < bars.size() && bars.get(to).bar() <= range.last()) {
      from = !repeats && bars.get(to).bar() == range.first() ? to : from;
      if (bars.get(to++).bar() == range.last()) {
        break;
      }
    }
    List<TakeBar> edited = new ArrayList<>(bars.subList(0, from));
    edited.addAll(chosen);
    edited.addAll(bars.subList(to, bars.size()));
    return new Comp(coverage, edited);
  }

  /** With no playing of these bars. */
  public Comp without(BarRange range) {
    return new Comp(
        coverage,
        bars.stream()
            .filter(bar -> bar.bar() < range.first() || bar.bar() > range.last())
            .toList());
  }

  public Coverage coverage() {
    return coverage;
  }

  /** The bars in playing order, with the times that they have in their takes. */
  public List<TakeBar> bars() {
    return bars;
  }

  /** The comp as choices of bars that run straight on, from which {@link #of} makes it again. */
  public List<Choice> choices() {
    List<Choice> choices = new ArrayList<>();
    for (List<TakeBar> run : Splices.runs(coverage, bars)) {
      int first = 0;
      for (int i = 0; i < run.size(); i++) {
        int step = i + 1 < run.size() ? run.get(i + 1).bar() - run.get(i).bar() : -1;
        if (step != 0 && step != 1) {
          TakeBar start = run.get(first);
          BarRange range = new BarRange(start.bar(), run.get(i).bar());
          choices.add(new Choice(range, start.take(), start.playing()));
          first = i + 1;
        }
      }
    }
    return List.copyOf(choices);
  }

  /** In playing order. Bars that follow each other in their take are one clip. */
  public List<Clip> clips() {
    return Splices.clips(coverage, bars);
  }

  /**
   * The score placed on {@link #audio}, with each note as its take has it.
   *
   * @throws TactusException if no bar is chosen
   */
  public Alignment alignment() {
    checkNotEmpty();
    return CompAlignment.of(this);
  }

  /**
   * The factor by which each take is brought to the level of the one that the comp uses most, going
   * by the bars that they share. It is 1 for a take that is not used, or that differs by no more
   * than two performances do. This reads some of each take.
   *
   * @param takes the recordings, in the order of {@link Coverage#takes}
   */
  public List<Double> gains(List<Take> takes) {
    checkRecordings(takes);
    return TakeLevels.gains(this, takes);
  }

  /**
   * The comp's sound, at the highest rate and with the most channels among the takes that it uses.
   * It is made from the takes as it is read.
   *
   * @param takes the recordings, in the order of {@link Coverage#takes}
   * @param gains a factor for each, such as {@link #gains}
   * @throws TactusException if no bar is chosen
   */
  public Take audio(List<Take> takes, List<Double> gains) {
    checkRecordings(takes);
    checkNotEmpty();
    return new CompAudio(clips(), List.copyOf(takes), List.copyOf(gains));
  }

  private void checkNotEmpty() {
    if (bars.isEmpty()) {
      throw new TactusException("The comp has no bars. Choose a take for some.");
    }
  }

  private void checkRecordings(List<Take> takes) {
    if (takes.size() != coverage.takes().size()) {
      throw new IllegalArgumentException("there is not one recording for each take");
    }
  }

  /** How often the take has played a bar since it last restarted. */
  private int timeRound(TakeBar played) {
    List<TakeBar> all = coverage.bars(played.take());
    int round = 0;
    for (int i = all.indexOf(played); i > 0 && !all.get(i).restart(); i--) {
      round += all.get(i - 1).bar() == played.bar() ? 1 : 0;
    }
    return round;
  }

  private static List<TakeBar> chosen(Coverage coverage, Choice choice) {
    if (choice.take < 0 || choice.take >= coverage.takes().size()) {
      throw new TactusException(
          "There is no take %d. Choose one from 1 to %d."
              .formatted(choice.take + 1, coverage.takes().size()));
    }
    Alignment take = coverage.takes().get(choice.take);
    String name = take.take().name();
    if (!take.score().bars().equals(coverage.takes().get(0).score().bars())) {
      throw new TactusException(
          name
              + " has other bars than the first take. Align both to a score or a chart with bars.");
    }
    BarRange range = choice.bars;
    List<TakeBar> playings = coverage.playings(choice.take, range.first());
    if (choice.playing < 0 || choice.playing >= playings.size()) {
      throw new TactusException(
          playings.isEmpty()
              ? "%s does not play bar %d. Choose another take.".formatted(name, range.first())
              : "%s has no playing %d of bar %d. Choose one up to %d."
                  .formatted(name, choice.playing + 1, range.first(), playings.size()));
    }
    List<TakeBar> all = coverage.bars(choice.take);
    int from = all.indexOf(playings.get(choice.playing));
    int last = from;
    while (last + 1 < all.size()
        && !all.get(last + 1).restart()
        && (all.get(last).bar() < range.last()
            ? all.get(last + 1).bar() <= range.last()
            : Splices.sameBarGoesOn(coverage, all.get(last), all.get(last + 1)))) {
      last++;
    }
    if (all.get(last).bar() != range.last()) {
      throw new TactusException(
          "%s does not play on from bar %d to %d, but leaves off after bar %d. Choose fewer bars, or another take or playing."
              .formatted(name, range.first(), range.last(), all.get(last).bar()));
    }
    return all.subList(from, last + 1);
  }
}
