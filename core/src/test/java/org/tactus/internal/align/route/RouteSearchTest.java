package org.tactus.internal.align.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.tactus.alignment.BarRange;
import org.tactus.internal.expect.Chord;
import org.tactus.internal.expect.Event;
import org.tactus.score.Bar;
import org.tactus.score.Jump;
import org.tactus.score.Metre;
import org.tactus.score.Score;

/** The search against the same recurrence in its plainest form: every path is a whole list. */
class RouteSearchTest {
  private static final int BARS = 4;
  private static final int NODES = 3 * BARS;
  private static final int FRAMES = 70;

  private final RouteGraph graph = graph();
  private final float[][] sustain = new float[FRAMES][NODES];
  private final float[][] entry = new float[FRAMES][NODES];

  /** A path, and the tempo that it has kept over some events. */
  private record Path(double score, List<Visit> visits, double stretch, int events) {
    static final Path NONE = new Path(Double.NEGATIVE_INFINITY, List.of(), 1, 0);

    Path plus(double gain) {
      return new Path(score + gain, visits, stretch, events);
    }

    Path or(Path other) {
      return other.score > score ? other : this;
    }

    Visit last() {
      return visits.isEmpty() ? new Visit(-1, 0, 0, null) : visits.get(visits.size() - 1);
    }

    Path enter(int node, int frame, @Nullable Jump jump) {
      List<Visit> longer = new ArrayList<>(visits);
      longer.add(new Visit(node, frame, frame, jump));
      return new Path(score, longer, stretch, events);
    }

    Path stayThrough(int frame) {
      List<Visit> held = new ArrayList<>(visits.subList(0, Math.max(0, visits.size() - 1)));
      held.add(new Visit(last().event(), last().frame(), frame + 1, last().jump()));
      return new Path(score, held, stretch, events);
    }

    double lengthCost(double writtenFrames) {
      double played = last().endFrame() - last().frame();
      double expected = stretch * writtenFrames;
      double miss = (played - expected) / (played + expected + 2 * Token.SLACK_FRAMES);
      return (miss < 0 ? Token.SHORT_COST : Token.LONG_COST)
          * miss
          * miss
          * events
          / Token.MOST_EVENTS;
    }

    Path learnTempo(double writtenFrames) {
      double expected = stretch * writtenFrames;
      double miss =
          (last().endFrame() - last().frame() - expected) / (expected + Token.SLACK_FRAMES);
      double learned = stretch * (1 + Math.min(miss, Token.MOST_MISS / events) / (events + 1));
      return new Path(score, visits, learned, Math.min(events + 1, Token.MOST_EVENTS));
    }
  }

  /** Four bars of 3/4, with a repeat and two endings. */
  private static RouteGraph graph() {
    List<Bar> bars =
        IntStream.range(0, BARS)
            .mapToObj(i -> new Bar(i + 1, "", 1, 3.0 * i, 3, new Metre(3, 4)))
            .toList();
    List<Jump> jumps = List.of(new Jump(3, 1), new Jump(2, 4));
    Score score = new Score("", List.of(), bars, List.of(), List.of(), List.of(), jumps, List.of());
    List<Event> events =
        IntStream.range(0, NODES)
            .mapToObj(
                i ->
                    new Event(
                        i,
                        i / 3 + 1,
                        0.1 * i + 0.03 * (i % 2),
                        List.of(),
                        Chord.NONE,
                        Chord.NONE,
                        false))
            .toList();
    return RouteGraph.free(score, events, new BarRange(1, BARS));
  }

  /** Noise, and a player who moves on, skips, repeats, jumps and falls silent at random. */
  private void perform(Random dice) {
    int playing = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      playing = dice.nextInt(20) == 0 ? dice.nextInt(NODES) : playing + dice.nextInt(7) / 4;
      playing = playing == 9 && dice.nextBoolean() ? 0 : playing % NODES;
      boolean silent = frame / 8 % 4 == 3;
      for (int node = 0; node < NODES; node++) {
        sustain[frame][node] = dice.nextFloat() - 2 + (node == playing && !silent ? 4 : 0);
        entry[frame][node] = 2 * dice.nextFloat() - 1;
      }
    }
  }

  private Path reference() {
    Path[] paths = new Path[NODES];
    Arrays.fill(paths, Path.NONE);
    Path within = Path.NONE;
    Path after = Path.NONE;
    for (int frame = 0; frame < FRAMES; frame++) {
      Path[] next = new Path[NODES];
      for (int node = 0; node < NODES; node++) {
        Path arriving = arriving(paths, within, node, frame).plus(entry[frame][node]);
        next[node] = paths[node].or(arriving).plus(sustain[frame][node]).stayThrough(frame);
      }
      for (int node = 0; node < NODES; node++) {
        within = within.or(paths[node].plus(-graph.leaveCost[node]));
        after = after.or(next[node].plus(-graph.endCost[node]));
      }
      paths = next;
    }
    return after;
  }

  /** The best path that comes to a node in a frame. */
  private Path arriving(Path[] paths, Path within, int node, int frame) {
    Path best = new Path(-graph.startCost[node], List.of(), 1, 0).enter(node, frame, null);
    for (int from = Math.max(0, node - 2); from < node; from++) {
      double written = 0;
      double cost = from == node - 2 ? RouteSearch.SKIP_COST : 0;
      for (int passed = from; passed < node; passed++) {
        written += graph.writtenFrames[passed];
        cost += graph.advanceCost[passed + 1];
      }
      Path path =
          paths[from]
              .plus(-cost - (node - from) * paths[from].lengthCost(written))
              .learnTempo(written);
      for (int passed = from; passed < node; passed++) {
        path = path.enter(passed + 1, frame, null);
      }
      best = best.or(path);
    }
    for (RouteGraph.Edge edge : graph.edges) {
      Path from = edge.to() == node ? paths[edge.from()] : Path.NONE;
      double cost = edge.cost() + from.lengthCost(graph.writtenFrames[edge.from()]);
      best = best.or(from.plus(-cost).enter(node, frame, edge.jump()));
    }
    int ahead = node - within.last().event();
    double returnCost =
        ahead == 1
            ? RouteSearch.RESUME_COST
            : graph.enterCost[node]
                + RouteSearch.COST_ACROSS_SCORE * Math.abs(ahead) / NODES
                + (ahead > 0 ? RouteSearch.FORWARD_COST : 0);
    return best.or(within.plus(-returnCost).enter(node, frame, null));
  }

  private void feed(RouteSearch search, float[][] sustains, int endFrame) {
    for (int frame = search.frames(); frame < endFrame; frame++) {
      if (frame % Trail.BLOCK_FRAMES == 0) {
        search.beginBlock(true);
      }
      search.advance(sustains[frame], entry[frame]);
    }
  }

  @Property(tries = 100, seed = "18")
  void findsThePathOfThePlainRecurrenceAlsoAfterGoingBack(@ForAll long seed) {
    perform(new Random(seed));
    int[] slots = IntStream.range(0, NODES).toArray();
    RouteSearch search = new RouteSearch(graph, slots, slots);
    feed(search, sustain, Trail.BLOCK_FRAMES);
    RouteSearch.Checkpoint checkpoint = search.new Checkpoint();
    feed(search, entry, 2 * Trail.BLOCK_FRAMES);
    checkpoint.restore();
    feed(search, sustain, FRAMES);

    Path expected = reference();
    assertThat(search.finish(0, 1)).isNotEmpty().isEqualTo(expected.visits());
    assertThat(search.total()).isCloseTo(expected.score(), within(1e-3));
  }

  @Test
  void aJumpThatGainsLittleIsUndoneInARouteOfAnyLength() {
    Route straight = route(0, 9_900);
    assertThat(SpuriousJumps.resolve(route(100, 10_000), () -> straight)).isSameAs(straight);
    Route clear = route(100, 15_000);
    assertThat(SpuriousJumps.resolve(clear, () -> straight)).isSameAs(clear);
  }

  /** 10,000 visits, each with a ceiling of 1, that skip some events halfway. */
  private static Route route(int skipped, double score) {
    int frames = RouteFinder.POOLED_FRAMES;
    float[] ceiling = new float[10_000];
    Arrays.fill(ceiling, 1);
    List<Visit> visits =
        IntStream.range(0, ceiling.length)
            .mapToObj(i -> new Visit(i + i / 5_000 * skipped, i * frames, (i + 1) * frames, null))
            .toList();
    return new Route(visits, ceiling, ceiling, score);
  }
}
