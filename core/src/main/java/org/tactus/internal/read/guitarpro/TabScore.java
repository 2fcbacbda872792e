package org.tactus.internal.read.guitarpro;

import static org.tactus.score.Score.EPSILON_QUARTERS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.read.form.PlayingOrder;
import org.tactus.internal.read.form.SignedBar;
import org.tactus.internal.read.form.Signs;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Bar;
import org.tactus.score.ChordSymbol;
import org.tactus.score.Control;
import org.tactus.score.KeySignature;
import org.tactus.score.Marker;
import org.tactus.score.Markings;
import org.tactus.score.Note;
import org.tactus.score.Part;
import org.tactus.score.Passes;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Makes a score of a tab: a part for each track, at the pitches that sound. */
final class TabScore {
  private static final int PROGRAM_CHANGE = 0xC0;
  private static final int PITCHED_CHANNELS = 15;

  /** Where a tie finds its note: on its string, or at its key if it has none. */
  private record Place(int staff, int voice, int string, int key) {}

  private final String fileName;
  private final Tab tab;
  private final TabLyrics lyrics;
  private final List<Bar> bars = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final List<Control> controls = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();
  private final List<KeySignature> keys = new ArrayList<>();
  private final NavigableMap<Double, TempoMark> tempi = new TreeMap<>();
  private final NavigableMap<Double, ChordSymbol> chords = new TreeMap<>();

  /** The index of the last note at each place. */
  private final Map<Place, Integer> lastNotes = new HashMap<>();

  private TabScore(String fileName, Tab tab) {
    this.fileName = fileName;
    this.tab = tab;
    lyrics = new TabLyrics(fileName, tab);
  }

  static Score of(String fileName, Tab tab, String fallbackTitle) throws IOException {
    return new TabScore(fileName, tab).score(tab.title.isEmpty() ? fallbackTitle : tab.title);
  }

  private Score score(String title) throws IOException {
    List<Part> parts = new ArrayList<>();
    for (Tab.Track track : tab.tracks) {
      addProgram(parts.size(), 0, track.program);
      parts.add(new Part(track.name.isEmpty() ? "Part " + (parts.size() + 1) : track.name));
    }
    closeInnerEndings();
    List<SignedBar> signed = new ArrayList<>();
    for (TabBar written : tab.bars) {
      Bar bar = addBar(written);
      signed.add(
          new SignedBar(
              written.signs,
              bar.label(),
              written.closesSection,
              bar.lengthQuarters() >= bar.metre().barQuarters()));
      addMarkings(written, bar);
      for (TabBar.Voice voice : written.voices) {
        addVoice(voice, written.feel, bar);
      }
      written.voices.clear();
    }
    notes.removeIf(
        note -> note.startQuarters() > bars.get(bars.size() - 1).endQuarters() - EPSILON_QUARTERS);
    if (notes.isEmpty()) {
      throw new TactusException(
          fileName + " is a Guitar Pro file with no notes. Save the tracks that hold the music.");
    }
    notes.sort(Comparator.comparingDouble(Note::startQuarters));
    controls.sort(Comparator.comparingDouble(Control::quarters));
    PlayingOrder order = new PlayingOrder(fileName, signed);
    return new Score(
        title,
        parts,
        bars,
        notes,
        controls,
        List.copyOf(tempi.values()),
        order.jumps(),
        order.order(),
        new Markings(markers, keys, lyrics.all(), List.copyOf(chords.values())));
  }

  /** Several endings may share one repeat sign. Each then leads back, as if it had its own. */
  private void closeInnerEndings() {
    List<Signs> innerEnds = new ArrayList<>();
    BitSet open = null;
    for (int bar = 0; bar < tab.bars.size(); bar++) {
      Signs signs = tab.bars.get(bar).signs;
      if (signs.opensRepeat) {
        innerEnds.clear();
      } else if (open != null && signs.endingPasses != null && !signs.endingPasses.equals(open)) {
        innerEnds.add(tab.bars.get(bar - 1).signs);
      }
      open = signs.endingPasses != null || signs.opensRepeat ? signs.endingPasses : open;
      if (signs.closesRepeat) {
        signs.closesEnding = !innerEnds.isEmpty();
        innerEnds.forEach(end -> end.closesRepeat = true);
        innerEnds.clear();
        open = null;
      }
    }
  }

  /** A bar has its metre's length, unless it is a pickup or every voice with notes overfills it. */
  private Bar addBar(TabBar written) {
    double length = written.metre.barQuarters();
    double filled = written.filledQuarters();
    if (bars.isEmpty() && tab.pickup && filled > 0) {
      length = Math.min(length, filled);
    } else if (written.agreedQuarters() > length + EPSILON_QUARTERS) {
      length = written.agreedQuarters();
    }
    int number = bars.size() + 1;
    double start = bars.isEmpty() ? 0 : bars.get(number - 2).endQuarters();
    bars.add(
        new Bar(
            number,
            Integer.toString(tab.pickup ? number - 1 : number),
            1,
            start,
            length,
            written.metre));
    return bars.get(number - 1);
  }

  private void addMarkings(TabBar written, Bar bar) {
    double start = bar.startQuarters();
    if (!written.section.isEmpty()) {
      markers.add(new Marker(start, written.section));
    }
    KeySignature key = written.key;
    KeySignature before = keys.isEmpty() ? null : keys.get(keys.size() - 1);
    if (key != null
        && (before == null || before.fifths() != key.fifths() || before.minor() != key.minor())) {
      keys.add(new KeySignature(start, key.fifths(), key.minor()));
    }
    for (TempoMark tempo : written.tempi) {
      double quarters = start + Math.min(tempo.quarters(), bar.lengthQuarters());
      if (tempo.quartersPerMinute() >= 1) {
        tempi.put(quarters, new TempoMark(quarters, tempo.quartersPerMinute()));
      }
    }
    Limits.check(fileName, tempi.size(), Limits.TEMPO_MARKS, "tempo changes");
    for (TabBar.Program program : written.programs) {
      double quarters = start + Math.min(program.quarters(), bar.lengthQuarters());
      if (quarters > 0 || program.number() != tab.tracks.get(program.track()).program) {
        addProgram(program.track(), quarters, program.number());
      }
    }
  }

  private void addProgram(int track, double quarters, int program) {
    if (program >= 0 && program <= Byte.MAX_VALUE) {
      controls.add(new Control(track, quarters, PROGRAM_CHANGE | channel(track), program, 0));
      Limits.check(fileName, controls.size(), Limits.CONTROLS, "changes of sound");
    }
  }

  private int channel(int track) {
    int pitched = track % PITCHED_CHANNELS;
    return tab.tracks.get(track).drums
        ? Note.DRUM_CHANNEL
        : pitched + (pitched >= Note.DRUM_CHANNEL ? 1 : 0);
  }

  private void addVoice(TabBar.Voice voice, TabBar.Feel feel, Bar bar) throws IOException {
    // A pickup counts back from its end.
    double lead = Math.max(0, bar.metre().barQuarters() - bar.lengthQuarters());
    double[] offsets = offsets(voice.beats(), feel, lead);
    for (int index = 0; index < voice.beats().size(); index++) {
      TabBeat beat = voice.beats().get(index);
      double start = bar.startQuarters() + offsets[index];
      for (TabNote note : beat.notes()) {
        addNote(voice, note, start, offsets[index + 1] - offsets[index]);
      }
      if (!beat.chord().isEmpty()) {
        chords.putIfAbsent(start, new ChordSymbol(start, beat.chord()));
        Limits.check(fileName, chords.size(), Limits.MARKINGS, "chord symbols");
      }
      lyrics.add(voice, bar.number() - 1, beat, start);
    }
  }

  /** Where each beat starts, and the last ends. A pair that is divided further stays straight. */
  private static double[] offsets(List<TabBeat> beats, TabBar.Feel feel, double leadQuarters) {
    double[] written = new double[beats.size() + 1];
    for (int index = 0; index < beats.size(); index++) {
      double end = written[index] + beats.get(index).lengthQuarters();
      // Tuplets must add up to the very positions that other voices have.
      double tidy = Math.rint(end * 64) / 64;
      written[index + 1] = Math.abs(end - tidy) < EPSILON_QUARTERS ? tidy : end;
    }
    double half = feel.pairQuarters() / 2;
    double[] played = written.clone();
    double before = Double.NEGATIVE_INFINITY;
    for (int index = 0, next = 0; index < written.length; index++) {
      double at = written[index];
      before = index > 0 && written[index - 1] < at ? written[index - 1] : before;
      while (next < written.length && written[next] <= at) {
        next++;
      }
      boolean offBeat =
          Math.abs((leadQuarters + at) % feel.pairQuarters() - half) < EPSILON_QUARTERS;
      if (offBeat
          && at > 0
          && next < written.length
          && Math.min(at - before, written[next] - at) > half - EPSILON_QUARTERS) {
        played[index] += (feel.firstShare() - 0.5) * feel.pairQuarters();
      }
    }
    return played;
  }

  private void addNote(TabBar.Voice voice, TabNote note, double start, double length)
      throws IOException {
    Tab.Staff staff = tab.staves.get(voice.staff());
    boolean onString = note.string() != TabNote.NO_STRING;
    if (note.string() >= staff.openPitches().size()) {
      throw new IOException("a note is on a string that its track lacks");
    }
    int key =
        Math.max(
            0,
            Math.min(
                127, note.semitones() + (onString ? staff.openPitches().get(note.string()) : 0)));
    Place place = new Place(voice.staff(), voice.number(), note.string(), onString ? 0 : key);
    Integer last = lastNotes.get(place);
    boolean drum = tab.tracks.get(staff.track()).drums;
    if (note.tied() && last != null) {
      Note held = notes.get(last);
      if (held.kind() != Note.Kind.GRACE) {
        notes.set(
            last,
            held.at(
                held.startQuarters(),
                Math.max(held.lengthQuarters(), start + length - held.startQuarters())));
        return;
      }
      key = held.pitch();
    } else if (note.tied() && drum) {
      return;
    }
    lastNotes.put(place, notes.size());
    int sounding = (int) Math.max(0, Math.min(127, (long) key + note.bentSemitones()));
    notes.add(
        new Note(
            staff.track(),
            channel(staff.track()),
            key,
            note.velocity(),
            start,
            length,
            drum ? Note.Kind.UNPITCHED : note.kind(),
            drum,
            sounding,
            Passes.ALL));
    Limits.check(fileName, notes.size(), Limits.NOTES, "notes");
  }
}
