package org.tactus.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.tactus.export.ProjectText.number;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.ShortMessage;
import org.tactus.audio.Take;
import org.tactus.audio.TimeWarp;
import org.tactus.score.KeySignature;
import org.tactus.score.Metre;
import org.tactus.tempo.BarMarker;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/**
 * The text of a REAPER project: lines of words, in blocks from {@code <NAME} to {@code >}.
 * Positions are seconds, but for the events within a MIDI item.
 */
final class ReaperProject {
  private static final String OPENING = "<REAPER_PROJECT ";

  /** REAPER puts its own version and platform here when it saves. */
  private static final String HEADING = OPENING + "0.1 \"6.0/Tactus\" 0";

  // Timebases: what an item or a tempo marker keeps when the tempo changes.
  private static final int KEEPS_TIME = 0;
  private static final int KEEPS_BEATS = 1;

  /** The shape of a tempo point whose value holds until the next. */
  private static final int SQUARE = 1;

  private static final int SETS_METRE = 1;

  /** The shape of fade that REAPER itself gives a crossfade. */
  private static final int EQUAL_POWER = 1;

  /** Keeps a line well within the length that REAPER reads. */
  private static final int MARKERS_PER_LINE = 32;

  // A scale has a bit for each of its semitones above the root.
  private static final String MAJOR_SCALE = "0xAB5";
  private static final String MINOR_SCALE = "0x5AD";

  /** All notes off, which marks the end of a MIDI source. */
  private static final String SOURCE_END = "b0 7b 00";

  private final Arrangement arrangement;
  private final TempoMap map;
  private final StringBuilder text = new StringBuilder(HEADING + "\n");
  private int depth = 1;

  private ReaperProject(Arrangement arrangement) {
    this.arrangement = arrangement;
    map = arrangement.map();
  }

  /**
   * @param audioNames for each take, its file beside the project
   */
  static byte[] bytes(Arrangement arrangement, List<Take> takes, List<String> audioNames) {
    ReaperProject project = new ReaperProject(arrangement);
    project.line("TITLE", quoted(arrangement.title()));
    project.line("PROJOFFS", 0, project.measureOffset(), 1);
    project.line("TIMELOCKMODE", KEEPS_BEATS);
    project.line("TEMPOENVLOCKMODE", KEEPS_BEATS);
    project.addTempo();
    project.addMarkers();
    project.addKeys();
    for (AudioTrack track : arrangement.audioTracks(takes)) {
      project.addTake(track, takes.get(track.take()), audioNames.get(track.take()));
    }
    arrangement.lanes().forEach(project::addLane);
    project.close();
    return project.text.toString().getBytes(UTF_8);
  }

  static boolean wasSavedByReaper(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(HEADING.length()), UTF_8);
      return start.startsWith(OPENING) && !start.equals(HEADING);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** What the ruler adds to its own count, so that the first bar played has its printed number. */
  private int measureOffset() {
    for (BarMarker bar : map.markers()) {
      String label = map.alignment().score().bar(bar.bar()).label();
      MapBar onRuler = map.bars().get(map.barIndexAt(bar.quarters()));
      // A pickup is printed as 0, as 1 or not at all, so a bar that starts its measure decides.
      if (label.matches("\\d{1,6}") && bar.quarters() <= onRuler.quarters()) {
        return Integer.parseInt(label) - (map.barIndexAt(bar.quarters()) + 1);
      }
    }
    return 0;
  }

  private void addTempo() {
    NavigableMap<Double, Double> tempi = new TreeMap<>();
    for (TempoEvent event : map.events()) {
      tempi.put(event.quarters(), event.bpm());
    }
    Map<Double, Metre> metres = new TreeMap<>();
    for (MapBar bar : map.metreChanges()) {
      metres.put(bar.quarters(), bar.metre());
    }
    Metre first = map.bars().get(0).metre();
    line("TEMPO", number(map.events().get(0).bpm()), first.numerator(), first.denominator());
    open("TEMPOENVEX");
    line("ACT", 1, -1);
    line("VIS", 1, 0, 1);
    line("DEFSHAPE", SQUARE, -1, -1);
    TreeSet<Double> changes = new TreeSet<>(tempi.keySet());
    changes.addAll(metres.keySet());
    for (double quarters : changes) {
      String seconds = number(map.secondsAt(quarters));
      String bpm = number(tempi.floorEntry(quarters).getValue());
      Metre metre = metres.get(quarters);
      if (metre == null) {
        line("PT", seconds, bpm, SQUARE);
      } else {
        int signature = metre.denominator() << 16 | metre.numerator();
        line("PT", seconds, bpm, SQUARE, signature, 0, SETS_METRE);
      }
    }
    close();
  }

  private void addMarkers() {
    int count = 0;
    for (MapMarker marker : arrangement.markers()) {
      String name = ProjectText.line(marker.text());
      // REAPER runs a marker named "!" and a number as an action, and obeys "=START" and "=END".
      String inert = name.matches("\\s*[!=].*") ? "'" + name : name;
      line("MARKER", ++count, number(map.secondsAt(marker.quarters())), quoted(inert), 0);
    }
  }

  /** A line has the measure from 0, the root's pitch class, sharps or flats, and the scale. */
  private void addKeys() {
    Map<Integer, KeySignature> byMeasure = new TreeMap<>();
    arrangement.keys().forEach(key -> byMeasure.put(map.barIndexAt(key.quarters()), key));
    if (!byMeasure.isEmpty()) {
      open("KEYSIG");
      byMeasure.forEach(
          (measure, key) -> {
            int root = Math.floorMod(7 * key.fifths() + (key.minor() ? 9 : 0), 12);
            line(measure, root, key.fifths() < 0 ? -1 : 1, key.minor() ? MINOR_SCALE : MAJOR_SCALE);
          });
      close();
    }
  }

  private void addTake(AudioTrack track, Take take, String fileName) {
    openTrack(take.name(), false, KEEPS_TIME);
    line("NCHAN", take.channels() + take.channels() % 2);
    if (track.gain() != 1) {
      line("VOLPAN", number(track.gain()), 0, -1, -1, 1);
    }
    for (AudioTrack.Region region : track.regions()) {
      TimeWarp clip = region.warp();
      TimeWarp.Point start = clip.start();
      double lengthSeconds = clip.end().targetSeconds() - start.targetSeconds();
      openItem(
          take.name(), start.targetSeconds(), lengthSeconds, start.sourceSeconds(), KEEPS_TIME);
      addFades(region.fadeInSeconds(), region.fadeOutSeconds());
      if (!clip.onlyMoves()) {
        addStretchMarkers(clip);
      }
      open("SOURCE WAVE");
      line("FILE", quoted(fileName));
      close();
      close();
    }
    close();
  }

  /** A marker is a time in the item and one in the file. A line holds several, between pluses. */
  private void addStretchMarkers(TimeWarp clip) {
    double start = clip.start().targetSeconds();
    List<String> markers =
        clip.points().stream()
            .map(at -> number(at.targetSeconds() - start) + " " + number(at.sourceSeconds()))
            .toList();
    for (int first = 0; first < markers.size(); first += MARKERS_PER_LINE) {
      int end = Math.min(markers.size(), first + MARKERS_PER_LINE);
      line("SM", String.join(" + ", markers.subList(first, end)));
    }
  }

  private void addLane(Arrangement.Lane lane) {
    double start = map.secondsAt(Arrangement.quarters(arrangement.startTick()));
    double end = map.secondsAt(Arrangement.quarters(arrangement.endTick()));
    openTrack(lane.name(), lane.muted(), KEEPS_BEATS);
    openItem(lane.name(), start, end - start, 0, KEEPS_BEATS);
    addFades(0, 0);
    open("SOURCE MIDI");
    line("HASDATA", 1, Arrangement.TICKS_PER_QUARTER, "QN");
    long reached = arrangement.startTick();
    for (MidiTrack.Event event : lane.track().events()) {
      addEvent(event, event.tick() - reached);
      reached = event.tick();
    }
    line("E", arrangement.endTick() - reached, SOURCE_END);
    close();
    close();
    close();
  }

  private void addEvent(MidiTrack.Event event, long ticksSinceLast) {
    if (event.message() instanceof ShortMessage midi) {
      byte[] bytes = {(byte) midi.getStatus(), (byte) midi.getData1(), (byte) midi.getData2()};
      line("E", ticksSinceLast, HexFormat.ofDelimiter(" ").formatHex(bytes));
    } else if (event.message() instanceof MetaMessage meta) {
      // As in a MIDI file, but without the length.
      byte[] words = ("??" + ProjectText.line(new String(meta.getData(), UTF_8))).getBytes(UTF_8);
      words[0] = (byte) MetaMessage.META;
      words[1] = (byte) meta.getType();
      open("X " + ticksSinceLast + " 0");
      line(Base64.getEncoder().encodeToString(words));
      close();
    }
  }

  private void openTrack(String name, boolean muted, int timebase) {
    open("TRACK");
    line("NAME", quoted(name));
    line("BEAT", timebase);
    line("MUTESOLO", muted ? 1 : 0, 0, 0);
  }

  private void openItem(
      String name, double seconds, double lengthSeconds, double sourceSeconds, int timebase) {
    open("ITEM");
    line("POSITION", number(seconds));
    line("LENGTH", number(lengthSeconds));
    line("LOOP", 0);
    line("BEAT", timebase);
    line("NAME", quoted(name));
    line("SOFFS", number(sourceSeconds));
    line("PLAYRATE", 1, 1, 0, -1);
  }

  private void addFades(double inSeconds, double outSeconds) {
    line("FADEIN", inSeconds > 0 ? EQUAL_POWER : 0, number(inSeconds), 0);
    line("FADEOUT", outSeconds > 0 ? EQUAL_POWER : 0, number(outSeconds), 0);
  }

  /** There are no escapes, but three kinds of quote. With all three, backquotes give way. */
  private static String quoted(String usersText) {
    String line = ProjectText.line(usersText);
    for (String quote : List.of("\"", "'")) {
      if (!line.contains(quote)) {
        return quote + line + quote;
      }
    }
    return "`" + line.replace('`', '\'') + "`";
  }

  private void open(String block) {
    line("<" + block);
    depth++;
  }

  private void close() {
    depth--;
    line(">");
  }

  private void line(Object first, Object... more) {
    text.append("  ".repeat(depth)).append(first);
    for (Object word : more) {
      text.append(' ').append(word);
    }
    text.append('\n');
  }
}
