package org.tactus.plugin.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.tactus.alignment.Alignment;
import org.tactus.alignment.Passage;
import org.tactus.export.ResultFile;
import org.tactus.export.Results;
import org.tactus.plugin.model.MapShape;
import org.tactus.plugin.model.Result;
import org.tactus.score.Note;
import org.tactus.tempo.HostProfile;
import org.tactus.tempo.MapBar;
import org.tactus.tempo.MapMarker;
import org.tactus.tempo.TempoEvent;
import org.tactus.tempo.TempoMap;

/**
 * A result as a host's script reads it: lines of fields with tabs between, which are only ever
 * data. It is made from the two MIDI files, so the script gives what an import would.
 */
final class HandOver {
  private static final String HEADING = "tactus-hand-over\t1\n";

  /** Programs built on Ardour go by many names. */
  private static final String USUAL_PROFILE = "ardour";

  private static final int TRACK_NAME = 0x03;

  private static final Pattern MADE_UP_NAME = Pattern.compile("(Part|Channel) \\d+");

  /** General MIDI's programs come in these groups. */
  private static final List<String> FAMILIES =
      List.of(
          "Piano,Mallets,Organ,Guitar,Bass,Strings,Ensemble,Brass,Reed,Flute,Lead,Pad,Synth,Folk,Percussion,Effects"
              .split(",", -1));

  private static final int PROGRAMS_IN_FAMILY = 8;

  private final StringBuilder text = new StringBuilder(HEADING);

  private HandOver() {}

  /** The map is for the host that asks, whatever profile the user has chosen for files. */
  static String of(Result result, MapShape shape, String hostName) {
    HostProfile host = HostProfile.forHost(hostName);
    String profile = host.equals(HostProfile.generic()) ? USUAL_PROFILE : host.name();
    TempoMap map = shape.withHost(profile).mapOf(result, "");
    HandOver out = new HandOver();
    out.line("score", fingerprint(result.alignment()));
    out.line("start", map.markers().get(0).quarters());
    out.line("end", map.lengthQuarters());
    for (MapBar bar : map.metreChanges()) {
      out.line("metre", bar.quarters(), bar.metre().numerator(), bar.metre().denominator());
    }
    for (TempoEvent event : map.events()) {
      out.line("tempo", event.quarters(), event.bpm());
    }
    for (MapMarker marker : MapMarker.listOf(map)) {
      out.line("marker", marker.quarters(), marker.text());
    }
    Results results = Results.of(map);
    if (result.alignment().fromTakeAlone()) {
      // A script notes what it wrote on its tracks, so even drums get one.
      if (result.alignment().score().notes().isEmpty()) {
        out.line("track", "heard", 1, "Chords (heard)");
      } else {
        out.addTracks("heard", results.bytes(ResultFile.TEMPO_MAP));
      }
    } else {
      out.addTracks("score", results.bytes(ResultFile.TEMPO_MAP));
      out.addTracks("played", results.bytes(ResultFile.PERFORMANCE));
    }
    return out.text.toString();
  }

  static String refusal(String why) {
    HandOver out = new HandOver();
    out.line("error", why);
    return out.text.toString();
  }

  /** A last row for an answer, which the script shows once it is done; nothing for no warning. */
  static String warning(String words) {
    return words.isEmpty() ? "" : row("warning", words);
  }

  /** By which a script tells another take of this score from another song. */
  private static String fingerprint(Alignment alignment) {
    int pitches = alignment.score().notes().stream().map(Note::pitch).toList().hashCode();
    if (!alignment.fromTakeAlone()) {
      return Integer.toHexString(pitches);
    }
    // Two songs may have the same chords, or none.
    List<Passage> passages = alignment.passages();
    double seconds =
        passages.get(passages.size() - 1).end().seconds() - passages.get(0).start().seconds();
    return Integer.toHexString(Objects.hash(pitches, Math.round(10 * seconds)));
  }

  private void addTracks(String kind, byte[] file) {
    try {
      Sequence sequence = MidiSystem.getSequence(new ByteArrayInputStream(file));
      Track[] tracks = sequence.getTracks();
      for (int index = 1; index < tracks.length; index++) {
        addTrack(kind, index, tracks[index], sequence.getResolution());
      }
    } catch (InvalidMidiDataException | IOException e) {
      throw new IllegalStateException("cannot read our own MIDI", e);
    }
  }

  private void addTrack(String kind, int index, Track track, double ticksPerQuarter) {
    Map<Integer, MidiEvent> sounding = new HashMap<>();
    for (int i = 0; i < track.size(); i++) {
      MidiEvent event = track.get(i);
      double quarters = event.getTick() / ticksPerQuarter;
      if (event.getMessage() instanceof MetaMessage meta && meta.getType() == TRACK_NAME) {
        line(
            "track",
            kind,
            index,
            nameOf(track, new String(meta.getData(), UTF_8)) + " (" + kind + ")");
      } else if (event.getMessage() instanceof ShortMessage midi) {
        int key = midi.getChannel() << 7 | midi.getData1();
        if (midi.getCommand() == ShortMessage.CONTROL_CHANGE) {
          line("control", quarters, midi.getChannel(), midi.getData1(), midi.getData2());
        } else if (midi.getCommand() == ShortMessage.PROGRAM_CHANGE) {
          line("program", quarters, midi.getChannel(), midi.getData1());
        } else if (midi.getCommand() == ShortMessage.PITCH_BEND) {
          line("bend", quarters, midi.getChannel(), midi.getData2() << 7 | midi.getData1());
        } else if (midi.getCommand() == ShortMessage.NOTE_ON) {
          sounding.put(key, event);
        } else if (midi.getCommand() == ShortMessage.NOTE_OFF && sounding.containsKey(key)) {
          MidiEvent on = requireNonNull(sounding.remove(key));
          int velocity = ((ShortMessage) on.getMessage()).getData2();
          double start = on.getTick() / ticksPerQuarter;
          line("note", start, quarters, midi.getChannel(), midi.getData1(), velocity);
        }
      }
    }
  }

  /** A part that its file does not name is called after its first instrument. */
  private static String nameOf(Track track, String given) {
    for (int i = 0; i < track.size() && MADE_UP_NAME.matcher(given).matches(); i++) {
      if (track.get(i).getMessage() instanceof ShortMessage midi) {
        if (midi.getChannel() == Note.DRUM_CHANNEL) {
          return "Drums";
        } else if (midi.getCommand() == ShortMessage.PROGRAM_CHANGE) {
          return FAMILIES.get(midi.getData1() / PROGRAMS_IN_FAMILY);
        }
      }
    }
    return given;
  }

  private void line(String kind, Object... fields) {
    text.append(row(kind, fields));
  }

  private static String row(String kind, Object... fields) {
    StringBuilder row = new StringBuilder(kind);
    for (Object field : fields) {
      row.append('\t').append(field.toString().replaceAll("\\p{Cntrl}", " "));
    }
    return row.append('\n').toString();
  }
}
