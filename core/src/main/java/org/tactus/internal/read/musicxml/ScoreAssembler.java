package org.tactus.internal.read.musicxml;

import static org.tactus.internal.read.musicxml.LaidBars.onGrid;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.ChordTrack;
import org.tactus.internal.read.form.PlayingOrder;
import org.tactus.internal.read.musicxml.WrittenPart.Change;
import org.tactus.internal.read.musicxml.WrittenPart.Message;
import org.tactus.score.Bar;
import org.tactus.score.Control;
import org.tactus.score.Note;
import org.tactus.score.Note.Kind;
import org.tactus.score.Part;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Lays the written bars end to end, joins ties and gives each note its sounding values. */
final class ScoreAssembler {

  /** Mezzo forte. */
  private static final int DEFAULT_VELOCITY = 80;

  /** How far before the bar line grace notes are put that have no next bar to lead to. */
  private static final double AFTER_GRACE_QUARTERS = 0.125;

  /** On one key of one part; more are left open by mistake. */
  private static final int MAX_OPEN_TIES = 8;

  /** A note that waits for the note that it is tied to. */
  private record OpenTie(int noteIndex, int barIndex, String voice) {}

  private final WrittenScore written;
  private final LaidBars laid;
  private final List<Bar> bars;
  private final List<Note> notes = new ArrayList<>();
  private final List<NavigableMap<Double, Integer>> velocities = new ArrayList<>();
  private final Map<Integer, List<OpenTie>> openTies = new HashMap<>();

  private ScoreAssembler(WrittenScore written) {
    this.written = written;
    laid = LaidBars.of(written.bars);
    bars = laid.bars();
  }

  static Score assemble(String fileName, WrittenScore written, String fallbackTitle) {
    if (written.bars.isEmpty()) {
      throw new TactusException(
          fileName + " is a MusicXML file with no bars. Export the parts that hold the music.");
    }
    PlayingOrder order =
        new PlayingOrder(fileName, written.bars.stream().map(WrittenBar::signed).toList());
    ScoreAssembler assembler = new ScoreAssembler(written);
    ChordTrack chords = WrittenChords.track(written, assembler.laid);
    assembler.addNotes();
    List<Part> parts = assembler.parts();
    if (!chords.isEmpty()) {
      assembler.notes.addAll(
          chords.notes(fileName, assembler.bars, parts.size(), assembler.freeChannel()));
      parts.add(ChordTrack.PART);
    }
    written.sounded = List.copyOf(assembler.notes);
    assembler.notes.sort(Comparator.comparingDouble(Note::startQuarters));
    return new Score(
        written.title.isEmpty() ? fallbackTitle : written.title,
        parts,
        assembler.bars,
        assembler.notes,
        assembler.controls(),
        assembler.tempoMarks(),
        order.jumps(),
        order.order(),
        written.markings.place(written, assembler.laid, chords.symbols()));
  }

  private void addNotes() {
    for (WrittenPart part : written.parts) {
      NavigableMap<Double, Integer> marks = new TreeMap<>();
      for (Change change : part.velocities) {
        marks.put(laid.position(change.barIndex(), change.offsetQuarters()), change.value());
      }
      velocities.add(marks);
    }
    for (int barIndex = 0; barIndex < bars.size(); barIndex++) {
      List<WrittenNote> inBar = written.bars.get(barIndex).notes;
      inBar.sort(
          Comparator.comparingDouble((WrittenNote note) -> onGrid(note.offsetQuarters))
              .thenComparing(note -> note.kind != Kind.GRACE));
      for (WrittenNote note : inBar) {
        int pitch = note.soundingPitch();
        if (!note.silent && pitch >= 0 && pitch <= 127) {
          add(note, barIndex);
        }
      }
      inBar.clear();
    }
  }

  private void add(WrittenNote note, int barIndex) {
    boolean grace = note.kind == Kind.GRACE || note.lengthQuarters <= 0;
    double start = startOf(note, barIndex);
    double end = grace ? start : onGrid(start + note.lengthQuarters);
    if (grace) {
      // A grace note that is tied on is the main note, struck early.
      if (!note.startsTie) {
        note.sounds = notes.size();
        notes.add(sounding(note, start, 0, Kind.GRACE));
      }
      return;
    }
    List<OpenTie> open =
        openTies.computeIfAbsent(128 * note.part + note.soundingPitch(), key -> new ArrayList<>());
    int index = closeTie(open, note, barIndex, start);
    boolean tiedToNothing = note.mayRingOn && index < 0;
    if (index >= 0) {
      Note first = notes.get(index);
      double length = Math.max(end, first.endQuarters()) - first.startQuarters();
      notes.set(index, first.at(first.startQuarters(), length));
    } else if (note.endsTie
        && !tiedToNothing
        && note.offsetQuarters == 0
        && startsEnding(barIndex)) {
      // Held over from the bar before the first ending, and not struck again.
      return;
    } else {
      index = notes.size();
      notes.add(sounding(note, start, end - start, note.kind));
    }
    note.sounds = index;
    if (note.startsTie && !tiedToNothing && open.size() < MAX_OPEN_TIES) {
      open.add(new OpenTie(index, barIndex, note.voice));
    }
  }

  private boolean startsEnding(int barIndex) {
    return written.bars.get(barIndex).signs.endingPasses != null;
  }

  /** The index of the note that is tied to this one, or -1. Many files leave the tie's end out. */
  private int closeTie(List<OpenTie> open, WrittenNote note, int barIndex, double start) {
    open.removeIf(tie -> tie.barIndex() < barIndex - 1);
    OpenTie best = null;
    int bestRank = 0;
    for (OpenTie tie : open) {
      Note first = notes.get(tie.noteIndex());
      boolean adjoins = Math.abs(first.endQuarters() - start) < WrittenBar.ROUNDING_QUARTERS;
      boolean sameVoice = tie.voice().equals(note.voice);
      boolean acrossRepeat =
          tie.barIndex() < barIndex && written.bars.get(tie.barIndex()).signs.closesRepeat;
      boolean fits = note.endsTie ? first.startQuarters() < start : adjoins && sameVoice;
      int rank = 1 + (adjoins ? 2 : 0) + (sameVoice ? 1 : 0);
      if (fits && rank > bestRank && (note.endsTie || !acrossRepeat)) {
        best = tie;
        bestRank = rank;
      }
    }
    open.remove(best);
    return best == null ? -1 : best.noteIndex();
  }

  private double startOf(WrittenNote note, int barIndex) {
    Bar bar = bars.get(barIndex);
    boolean atBarLine = note.offsetQuarters > bar.lengthQuarters() - Score.EPSILON_QUARTERS;
    boolean leadsOn = barIndex + 1 < bars.size() && !written.bars.get(barIndex).signs.mayEndShort();
    double offset = note.offsetQuarters;
    if (atBarLine && !leadsOn) {
      offset = Math.max(0, bar.lengthQuarters() - AFTER_GRACE_QUARTERS);
    }
    return laid.position(barIndex, offset);
  }

  private Note sounding(WrittenNote note, double start, double length, Kind kind) {
    boolean drum = note.drumKey >= 0;
    Map.Entry<Double, Integer> mark = velocities.get(note.part).floorEntry(start);
    int marked = mark == null ? DEFAULT_VELOCITY : mark.getValue();
    return new Note(
        note.part,
        drum ? Note.DRUM_CHANNEL : channel(note.part),
        note.soundingPitch(),
        note.velocity > 0 ? note.velocity : marked,
        start,
        length,
        drum ? Kind.UNPITCHED : kind,
        drum,
        note.soundingPitch(),
        note.passes);
  }

  private int channel(int part) {
    int stated = written.parts.get(part).channel;
    int inTurn = part % 15;
    return stated >= 0 ? stated : inTurn < Note.DRUM_CHANNEL ? inTurn : inTurn + 1;
  }

  private int freeChannel() {
    BitSet used = new BitSet();
    used.set(Note.DRUM_CHANNEL);
    for (int part = 0; part < written.parts.size(); part++) {
      used.set(channel(part));
    }
    return Math.min(used.nextClearBit(0), 15);
  }

  private List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (WrittenPart part : written.parts) {
      String name = part.name.isEmpty() ? "Part " + (parts.size() + 1) : part.name;
      parts.add(new Part(name, false, part.port));
    }
    return parts;
  }

  private List<Control> controls() {
    List<Control> controls = new ArrayList<>();
    for (int index = 0; index < written.parts.size(); index++) {
      WrittenPart part = written.parts.get(index);
      if (part.program >= 0) {
        controls.add(
            new Control(index, 0, Directions.PROGRAM_CHANGE | channel(index), part.program, 0));
      }
      for (Message message : part.messages) {
        double quarters = laid.position(message.barIndex(), message.offsetQuarters());
        int status = message.command() | channel(index);
        controls.add(new Control(index, quarters, status, message.data1(), message.data2()));
      }
    }
    controls.sort(Comparator.comparingDouble(Control::quarters));
    return controls;
  }

  private List<TempoMark> tempoMarks() {
    NavigableMap<Double, TempoMark> marks = new TreeMap<>();
    for (int barIndex = 0; barIndex < bars.size(); barIndex++) {
      for (TempoMark mark : written.bars.get(barIndex).tempoMarks) {
        double quarters = laid.position(barIndex, mark.quarters());
        marks.put(quarters, new TempoMark(quarters, mark.quartersPerMinute()));
      }
      for (TempoMark ratio : written.bars.get(barIndex).modulations) {
        double quarters = laid.position(barIndex, ratio.quarters());
        Map.Entry<Double, TempoMark> before = marks.lowerEntry(quarters);
        double tempo =
            before == null ? 0 : before.getValue().quartersPerMinute() * ratio.quartersPerMinute();
        if (Directions.isTempo(tempo)) {
          marks.putIfAbsent(quarters, new TempoMark(quarters, tempo));
        }
      }
    }
    return List.copyOf(marks.values());
  }
}
