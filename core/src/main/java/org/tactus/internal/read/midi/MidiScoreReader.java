package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tactus.common.TactusException;
import org.tactus.internal.read.midi.MidiEvents.Track;
import org.tactus.internal.support.text.Decimals;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.Control;
import org.tactus.score.Lyric;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Builds a score from a MIDI file. Notes start where the file has them, but for a nudged part. */
public final class MidiScoreReader {
  private static final int NO_PART = Lyric.NO_PART;

  /** A note that never ends lasts until its part next starts a note, but no longer than this. */
  private static final double UNENDED_QUARTERS = 4;

  /** Notes that start closer than this are one chord, for that purpose. */
  private static final double CHORD_QUARTERS = 1.0 / 16;

  /** The length given to a note that ends on the tick where it starts. */
  private static final double SHORTEST_QUARTERS = 1.0 / 16;

  /** What sequencers call the first track when the piece has no name. */
  private static final Set<String> NOT_TITLES =
      Set.of("", "tempo", "tempo track", "conductor", "control track", "untitled", "track 0");

  private final String fileName;
  private final MidiEvents events;
  private final TickScale scale;
  private final List<Part> parts = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final List<Control> controls = new ArrayList<>();

  /** The first part that plays on each channel. */
  private final int[] channelParts = new int[MidiEvents.CHANNELS];

  /** Each track's part: none for a track without notes, or one split by channel. */
  private final int[] trackParts;

  /** A bit for each channel of an MPE keyboard. */
  private final int mpeChannels;

  private MidiScoreReader(String fileName, MidiEvents events) {
    this.fileName = fileName;
    this.events = events;
    this.scale = new TickScale(events);
    Arrays.fill(channelParts, NO_PART);
    trackParts = new int[events.tracks.size()];
    mpeChannels = MpeZone.channels(events);
  }

  /** Reads a score, which gets {@code fallbackTitle} if the file names none. */
  public static Score read(String fileName, byte[] content, String fallbackTitle) {
    return read(fileName, content, fallbackTitle, 0);
  }

  /** Reads a score whose first bar is a pickup of some beats, unless that is 0. */
  public static Score read(
      String fileName, byte[] content, String fallbackTitle, double pickupBeats) {
    MidiScoreReader reader = parsed(fileName, content);
    reader.putNudgesBack();
    return reader.build(fallbackTitle, pickupBeats);
  }

  /** Reads a performance, every note of which stays where it is. */
  static Score readPlayed(String fileName, byte[] content) {
    return parsed(fileName, content).build("", 0);
  }

  /** What the user should know of how the file is read, as sentences. */
  public static List<String> notices(String fileName, byte[] content, double pickupBeats) {
    MidiScoreReader reader = parsed(fileName, content);
    List<String> notices = new ArrayList<>();
    List<String> nudged = reader.putNudgesBack();
    if (!nudged.isEmpty()) {
      notices.add(
          "These tracks lie ahead of the grid, as slow samples need, and are read as on it: "
              + String.join(", ", nudged)
              + ". Give them a negative track delay in the host.");
    }
    double beats = pickupBeats > 0 ? 0 : HiddenPickup.beats(reader.build("", 0));
    if (beats > 0) {
      notices.add(
          "%s seems to start with a pickup, and has no short first bar for it, so its bar lines may be wrong. If so, give --pickup %s."
              .formatted(fileName, Decimals.of(beats, 1)));
    }
    return notices;
  }

  private static MidiScoreReader parsed(String fileName, byte[] content) {
    InputFiles.checkSize(fileName, content.length, Limits.MIDI_BYTES);
    MidiScoreReader reader = new MidiScoreReader(fileName, MidiParser.parse(fileName, content));
    reader.readTracks();
    return reader;
  }

  /** Returns the names of the parts that it has moved. */
  private List<String> putNudgesBack() {
    double[] leads = new double[parts.size()];
    notes.stream()
        .collect(Collectors.groupingBy(Note::part))
        .forEach((part, own) -> leads[part] = Nudges.leadQuarters(own));
    notes.replaceAll(
        note ->
            leads[note.part()] == 0
                ? note
                : note.at(
                    Nudges.back(note.startQuarters(), leads[note.part()]), note.lengthQuarters()));
    controls.replaceAll(
        old ->
            leads[old.part()] == 0
                ? old
                : new Control(
                    old.part(),
                    Nudges.back(old.quarters(), leads[old.part()]),
                    old.status(),
                    old.data1(),
                    old.data2()));
    controls.sort(Comparator.comparingDouble(Control::quarters));
    return IntStream.range(0, leads.length)
        .filter(part -> leads[part] != 0)
        .mapToObj(part -> parts.get(part).name())
        .toList();
  }

  private void readTracks() {
    makeParts();
    for (int i = 0; i < trackParts.length; i++) {
      addControls(events.tracks.get(i), trackParts[i]);
    }
    controls.sort(Comparator.comparingDouble(Control::quarters));
    Map<Integer, List<Control>> partControls =
        controls.stream().collect(Collectors.groupingBy(Control::part));
    for (int i = 0; i < trackParts.length; i++) {
      if (events.tracks.get(i).noteChannels != 0) {
        addNotes(events.tracks.get(i), trackParts[i], partControls);
      }
    }
  }

  private Score build(String fallbackTitle, double pickupBeats) {
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    double endQuarters = notes.stream().mapToDouble(Note::endQuarters).max().orElse(0);
    List<Bar> bars = BarGrid.of(fileName, events, scale, endQuarters, pickupBeats);
    return new Score(
        title(fallbackTitle),
        parts,
        bars,
        notes,
        controls,
        tempoMarks(),
        List.of(),
        bars.stream().map(Bar::number).toList(),
        MidiMarkings.of(events, scale, trackParts));
  }

  private void makeParts() {
    Arrays.fill(trackParts, NO_PART);
    int mpePart = NO_PART;
    for (int i = 0; i < trackParts.length; i++) {
      Track track = events.tracks.get(i);
      boolean byChannel =
          events.format == 0
              && events.tracks.size() == 1
              && (track.noteChannels & ~mpeChannels) != 0;
      if (track.noteChannels != 0 && !byChannel) {
        String name = track.name.isEmpty() ? track.instrument : track.name;
        trackParts[i] = addPart(name.isEmpty() ? "Part " + (parts.size() + 1) : name, track);
      }
      for (int channel = 0; channel < MidiEvents.CHANNELS; channel++) {
        if ((track.noteChannels >> channel & 1) != 0 && channelParts[channel] == NO_PART) {
          boolean mpe = byChannel && (mpeChannels >> channel & 1) != 0;
          mpePart = mpe && mpePart == NO_PART ? addPart("MPE", track) : mpePart;
          channelParts[channel] =
              mpe
                  ? mpePart
                  : byChannel ? addPart("Channel " + (channel + 1), track) : trackParts[i];
        }
      }
    }
    if (parts.isEmpty()) {
      throw new TactusException(
          fileName + " is a MIDI file with no notes. Export the tracks that hold the music.");
    }
    if (events.format == 2 && parts.size() > 1) {
      throw new TactusException(
          fileName
              + " is a format 2 MIDI file: its tracks are separate pieces. Save the one that was"
              + " played as format 0 or 1.");
    }
  }

  private int addPart(String name, Track track) {
    parts.add(new Part(name, false, track.port));
    Limits.check(fileName, parts.size(), Limits.PARTS, "parts");
    return parts.size() - 1;
  }

  private void addControls(Track track, int trackPart) {
    for (int i = 0; i < track.size(); i++) {
      int part = trackPart == NO_PART ? channelParts[track.channel(i)] : trackPart;
      if (track.isNote(i) || part == NO_PART) {
        continue;
      }
      double quarters = scale.quarters(track.tick(i));
      controls.add(new Control(part, quarters, track.status(i), track.data1(i), track.data2(i)));
    }
  }

  private List<Note> struckKeys(Track track, int trackPart) {
    List<Note> struck = new ArrayList<>();
    long[] endTicks = NoteEnds.of(track);
    int later = 0;
    for (int i = 0; i < track.size(); i++) {
      if (!track.startsNote(i)) {
        continue;
      }
      double start = scale.quarters(track.tick(i));
      double length;
      if (endTicks[i] == NoteEnds.NEVER) {
        later = nextStart(track, later, start + CHORD_QUARTERS);
        length = later < track.size() ? scale.quarters(track.tick(later)) - start : 1;
        length = Math.min(length, UNENDED_QUARTERS);
      } else {
        length = scale.quarters(endTicks[i]) - start;
      }
      int channel = track.channel(i);
      int part = trackPart == NO_PART ? channelParts[channel] : trackPart;
      length = length > 0 ? length : SHORTEST_QUARTERS;
      struck.add(
          new Note(part, channel, track.data1(i), track.data2(i), start, length, Note.Kind.PLAIN));
    }
    return struck;
  }

  private void addNotes(Track track, int trackPart, Map<Integer, List<Control>> partControls) {
    List<Note> struck = struckKeys(track, trackPart);
    Map<Integer, PlayingRange> ranges = new HashMap<>();
    Map<Integer, List<Note>> byPart = struck.stream().collect(Collectors.groupingBy(Note::part));
    boolean mpe = Integer.bitCount(track.noteChannels & mpeChannels) > 1;
    // The name of a track with several instruments in it says nothing of any one.
    String name =
        Integer.bitCount(track.noteChannels) == 1 ? track.name + " / " + track.instrument : "";
    Map<Integer, List<Note>> byChannel =
        struck.stream().collect(Collectors.groupingBy(Note::channel));
    Map<Integer, PitchBends> bends = new HashMap<>();
    Map<Integer, UnaryOperator<Note>> readings = new HashMap<>();
    for (Note note : struck) {
      List<Control> own = partControls.getOrDefault(note.part(), List.of());
      UnaryOperator<Note> reading =
          readings.computeIfAbsent(
              note.channel(),
              channel ->
                  ChannelNotes.reading(
                      events,
                      !(mpe && (mpeChannels >> channel & 1) != 0) && events.drumChannels[channel],
                      name,
                      byChannel.getOrDefault(channel, List.of()),
                      own,
                      ranges.computeIfAbsent(
                          note.part(),
                          part -> PlayingRange.of(byPart.getOrDefault(part, List.of()))),
                      bends.computeIfAbsent(note.part(), part -> new PitchBends(own))));
      notes.add(reading.apply(note));
    }
  }

  private int nextStart(Track track, int from, double afterQuarters) {
    int index = from;
    while (index < track.size()
        && !(track.startsNote(index) && scale.quarters(track.tick(index)) > afterQuarters)) {
      index++;
    }
    return index;
  }

  private List<TempoMark> tempoMarks() {
    List<TempoMark> marks = new ArrayList<>();
    for (Map.Entry<Long, Integer> tempo : events.microsPerQuarter.entrySet()) {
      marks.add(new TempoMark(scale.quarters(tempo.getKey()), 60e6 / tempo.getValue()));
    }
    return marks;
  }

  private String title(String fallback) {
    if (!events.karaokeTitle.isEmpty()) {
      return events.karaokeTitle;
    }
    Track first = events.tracks.get(0);
    boolean namesPiece = events.format == 0 || first.noteChannels == 0;
    return namesPiece && !NOT_TITLES.contains(first.name.toLowerCase(Locale.ROOT))
        ? first.name
        : fallback;
  }
}
