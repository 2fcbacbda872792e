package org.tactus.internal.read.midi;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.tactus.internal.read.midi.MidiEvents.Text;
import org.tactus.internal.read.midi.MidiEvents.Track;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.KeySignature;
import org.tactus.score.Lyric;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Passes;

/** Gathers a MIDI file's markers, key signatures and lyrics. */
final class MidiMarkings {
  private static final Set<Integer> PLACES = Set.of(MidiEvents.MARKER, MidiEvents.CUE);

  private MidiMarkings() {}

  /** {@code trackParts} has each track's part, or {@link Lyric#NO_PART}. */
  static Markings of(MidiEvents events, TickScale scale, int[] trackParts) {
    List<Marker> markers = new ArrayList<>();
    List<Lyric> lyrics = new ArrayList<>();
    boolean hasLyrics =
        events.tracks.stream()
            .anyMatch(track -> track.texts.stream().anyMatch(t -> t.type() == MidiEvents.LYRIC));
    // A karaoke file keeps its words in plain text events.
    int sung = events.karaoke && !hasLyrics ? MidiEvents.TEXT : MidiEvents.LYRIC;
    for (int index = 0; index < trackParts.length; index++) {
      Track track = events.tracks.get(index);
      for (Text text : track.texts) {
        double quarters = scale.quarters(text.tick());
        String line = TextFiles.oneLine(text.text());
        if (PLACES.contains(text.type()) && !line.isEmpty()) {
          markers.add(new Marker(quarters, line));
        } else if (text.type() == sung) {
          lyrics.add(new Lyric(trackParts[index], quarters, Passes.ALL, text.text()));
        }
      }
    }
    lyrics.sort(Comparator.comparingDouble(Lyric::quarters));
    List<KeySignature> keys = new ArrayList<>();
    events.keys.forEach(
        (tick, key) -> keys.add(new KeySignature(scale.quarters(tick), key.fifths(), key.minor())));
    return new Markings(
        markers.stream().distinct().sorted(Comparator.comparingDouble(Marker::quarters)).toList(),
        keys,
        lyrics,
        List.of());
  }
}
