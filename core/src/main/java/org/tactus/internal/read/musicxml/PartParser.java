package org.tactus.internal.read.musicxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tactus.common.TactusException;
import org.tactus.internal.read.chart.Harmony;
import org.tactus.internal.read.form.Metres;
import org.tactus.internal.read.xml.Element;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Metre;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Takes down one part, a bar at a time, keeping its place and its attributes. */
final class PartParser {

  // Far beyond any real part. They bound the work on a damaged file.
  private static final int MAX_STAVES = 16;
  private static final int MAX_CHANGES = 1000;

  private static final double MAX_BAR_QUARTERS = 10_000;
  private static final Set<String> CLOSING_STYLES =
      Set.of("light-light", "light-heavy", "heavy-heavy", "heavy-light");

  /** A change of clef, key or transposition inside the bar; staff 0 stands for all. */
  private record StaffChange(double offsetQuarters, int staff, UnaryOperator<Signature> change) {}

  private final String fileName;
  private final WrittenScore score;
  private final WrittenPart part;
  private final int partIndex;
  private final BarStyles styles;
  private final List<StaffChange> changes = new ArrayList<>();
  private List<Signature> staves = List.of(Signature.DEFAULT);
  private @Nullable Metre metre;
  private double divisions;
  private int barIndex;
  private double position;
  private double chordStart;
  private int doubledSemitones;

  PartParser(String fileName, WrittenScore score, int partIndex) {
    this.fileName = fileName;
    this.score = score;
    this.partIndex = partIndex;
    this.part = score.parts.get(partIndex);
    this.styles = new BarStyles(score, partIndex);
  }

  void readBar(Element measure, List<Element> content) {
    Limits.check(fileName, barIndex + 1L, Limits.BARS, "bars");
    WrittenBar bar = score.bar(barIndex);
    if (bar.label.isEmpty()) {
      String text = measure.attribute("text");
      bar.label = TextFiles.oneLine(text.isEmpty() ? measure.attribute("number") : text);
      bar.widthTenths = measure.number("width", Double.NaN);
    }
    bar.implicit |= measure.isYes("implicit");
    position = 0;
    chordStart = 0;
    int firstNote = bar.notes.size();
    for (Element element : content) {
      read(element, bar);
    }
    shareMetre(bar);
    applyChanges(bar.notes.subList(firstNote, bar.notes.size()));
    styles.fill(barIndex);
    Limits.check(fileName, score.markings.size(), Limits.MARKINGS, "markers and syllables");
    barIndex++;
  }

  private void read(Element element, WrittenBar bar) {
    switch (element.name) {
      case "note" -> readNote(element, bar);
      case "backup" -> position = Math.max(0, position - duration(element));
      case "forward" -> {
        position += duration(element);
        reach(bar, position);
        addSpace(element, bar);
      }
      case "harmony" -> readHarmony(element, bar);
      case "attributes" -> readAttributes(element);
      case "direction" -> {
        directions(element, bar).readDirection(element);
        score.markings.readDirection(element, barIndex, position);
      }
      case "sound" -> directions(element, bar).readSound(element);
      case "barline" -> {
        String location = element.attribute("location");
        boolean atStart = location.equals("left") || location.equals("middle") || position == 0;
        new SignReader(bar.signs).readBarline(element, atStart && !location.equals("right"));
        bar.closesSection |= !atStart && CLOSING_STYLES.contains(element.child("bar-style").text());
      }
      case "print" -> {
        bar.newPage |= element.isYes("new-page");
        bar.newSystem |= element.isYes("new-page") || element.isYes("new-system");
        bar.printedPage = Math.max(bar.printedPage, (int) element.number("page-number", 0));
      }
      default -> {}
    }
  }

  private Directions directions(Element element, WrittenBar bar) {
    shareMetre(bar);
    Element offset = element.child("offset");
    boolean moves = divisions > 0 && (offset.isYes("sound") || element.name.equals("sound"));
    double shift = moves ? offset.number(0) / divisions : 0;
    return new Directions(part, partIndex, bar, barIndex, Math.max(0, position + shift));
  }

  private void readHarmony(Element element, WrittenBar bar) {
    Harmony harmony = HarmonyParser.parse(element, signatureAt(1, position).transposeSemitones());
    double shift = divisions > 0 ? element.child("offset").number(0) / divisions : 0;
    if (harmony != null) {
      bar.chords.add(new WrittenChords.Symbol(partIndex, Math.max(0, position + shift), harmony));
      score.countAdded(1);
    }
  }

  private void shareMetre(WrittenBar bar) {
    if (bar.metre == null) {
      bar.metre = metre;
    }
  }

  private void readNote(Element element, WrittenBar bar) {
    WrittenNote note = place(element);
    note.element = score.noteElements++;
    NoteParser.read(element, note);
    styles.apply(note);
    note.silent |= part.unplayed.get(note.staff);
    note.doubledSemitones = doubledSemitones;
    score.markings.readLyrics(element, note, barIndex);
    note.inChord = element.has("chord");
    if (note.kind != Note.Kind.GRACE) {
      double stated = duration(element);
      note.lengthQuarters = stated > 0 ? stated : NoteValues.quarters(element);
    }
    if (note.inChord) {
      note.offsetQuarters = chordStart;
    } else {
      chordStart = position;
      position += note.lengthQuarters;
    }
    if (element.child("rest").isYes("measure")) {
      checkLength(note.lengthQuarters);
      boolean settled = bar.metre != null && bar.fills(bar.restQuarters);
      if (!settled
          && (note.lengthQuarters > bar.restQuarters
              || (metre != null && bar.fills(note.lengthQuarters)))) {
        bar.restQuarters = note.lengthQuarters;
      }
    } else {
      checkLength(note.endQuarters());
      reach(bar, position);
      bar.notes.add(note);
    }
  }

  /** A gap in a voice counts toward its length like a rest. */
  private void addSpace(Element forward, WrittenBar bar) {
    WrittenNote space = place(forward);
    if (!forward.has("voice") && !bar.notes.isEmpty()) {
      WrittenNote before = bar.notes.get(bar.notes.size() - 1);
      if (before.part == partIndex) {
        space.voice = before.voice;
        space.staff = before.staff;
      }
    }
    space.silent = true;
    space.rest = true;
    space.hidden = true;
    space.xTenths = Double.NaN;
    space.lengthQuarters = duration(forward);
    space.offsetQuarters = position - space.lengthQuarters;
    bar.notes.add(space);
  }

  private WrittenNote place(Element element) {
    WrittenNote note = new WrittenNote();
    note.part = partIndex;
    note.staff = Math.max(1, staffNumber(element.child("staff").number(1)));
    note.voice = element.child("voice").text().intern();
    note.offsetQuarters = position;
    return note;
  }

  private void reach(WrittenBar bar, double quarters) {
    checkLength(quarters);
    bar.contentQuarters = Math.max(bar.contentQuarters, quarters);
  }

  private void checkLength(double quarters) {
    if (!(quarters <= MAX_BAR_QUARTERS)) {
      throw new TactusException(
          fileName + " has an impossible duration in bar " + (barIndex + 1) + ". Mend it there.");
    }
  }

  /** In quarters. Without divisions, a note's printed value shows what they must be. */
  private double duration(Element element) {
    double stated = Math.max(0, element.child("duration").number(0));
    if (divisions == 0 && stated > 0 && NoteValues.quarters(element) > 0) {
      divisions = stated / NoteValues.quarters(element);
    }
    return divisions > 0 ? stated / divisions : stated;
  }

  private void readAttributes(Element attributes) {
    for (Element element : attributes.children) {
      switch (element.name) {
        case "divisions" -> divisions = element.number(0) > 0 ? element.number(0) : divisions;
        case "time" -> metre = metre(element);
        case "staves" -> addStaves(staffNumber(element.number(1)));
        case "staff-details" -> readStaffDetails(element);
        case "measure-style" ->
            styles.read(
                element,
                staffNumber(element.number("number", 0)),
                position,
                metre == null ? 1 : metre.beatQuarters());
        case "clef" -> {
          Clef clef = Clef.of(element);
          change(element.number("number", 1), signature -> signature.withClef(clef));
        }
        case "key" -> {
          int fifths = Signature.fifthsOf(element);
          change(element.number("number", 0), signature -> signature.withKey(fifths));
          score.markings.readKey(element, partIndex, barIndex, position);
        }
        case "transpose" -> {
          double stated =
              element.child("chromatic").number(0) + 12 * element.child("octave-change").number(0);
          int semitones =
              Math.abs(stated) <= Signature.MAX_TRANSPOSE_SEMITONES ? (int) Math.rint(stated) : 0;
          change(element.number("number", 0), signature -> signature.withTransposition(semitones));
          doubledSemitones =
              !element.has("double") ? 0 : element.child("double").isYes("above") ? 12 : -12;
        }
        default -> {}
      }
    }
  }

  private void readStaffDetails(Element details) {
    int staff = staffNumber(details.number("number", 1));
    String type = details.child("staff-type").text();
    part.oneLine |= details.child("staff-lines").number(0) == 1;
    if (!type.isEmpty()) {
      part.secondViews.set(staff, type.equals("alternate"));
      part.unplayed.set(staff, type.equals("ossia") || type.equals("cue"));
    }
  }

  private static @Nullable Metre metre(Element time) {
    List<Element> beats = time.all("beats");
    List<Element> types = time.all("beat-type");
    List<Metres.Term> terms = new ArrayList<>();
    for (int i = 0; i < Math.min(beats.size(), types.size()); i++) {
      for (String count : beats.get(i).text().split("\\+", -1)) {
        terms.add(
            new Metres.Term(Element.parse(count.strip(), 0), Math.max(1, types.get(i).number(4))));
      }
    }
    return Metres.of(terms);
  }

  private void change(double staff, UnaryOperator<Signature> change) {
    Limits.check(fileName, changes.size() + 1L, MAX_CHANGES, "changes of clef or key in one bar");
    changes.add(new StaffChange(position, staffNumber(staff), change));
  }

  private static int staffNumber(double stated) {
    return (int) Math.max(0, Math.min(MAX_STAVES, stated));
  }

  private void addStaves(int count) {
    if (count > staves.size()) {
      List<Signature> more = new ArrayList<>(staves);
      while (more.size() < count) {
        more.add(staves.get(0));
      }
      staves = more;
    }
  }

  /** Changes hold by position, not by their order in the file, which goes voice by voice. */
  private void applyChanges(List<WrittenNote> notes) {
    for (WrittenNote note : notes) {
      addStaves(note.staff);
    }
    changes.sort((first, second) -> Double.compare(first.offsetQuarters, second.offsetQuarters));
    for (WrittenNote note : notes) {
      note.signature = signatureAt(note.staff, note.offsetQuarters);
    }
    part.signatures.add(stavesAt(0));
    staves = stavesAt(Double.POSITIVE_INFINITY);
    changes.clear();
  }

  private List<Signature> stavesAt(double offsetQuarters) {
    if (changes.isEmpty()) {
      return staves;
    }
    List<Signature> changed = new ArrayList<>();
    for (int staff = 1; staff <= staves.size(); staff++) {
      changed.add(signatureAt(staff, offsetQuarters));
    }
    return changed;
  }

  private Signature signatureAt(int staff, double offsetQuarters) {
    Signature signature = staves.get(staff - 1);
    for (StaffChange change : changes) {
      if ((change.staff == 0 || change.staff == staff)
          && change.offsetQuarters <= offsetQuarters + Score.EPSILON_QUARTERS) {
        signature = change.change.apply(signature);
      }
    }
    return signature;
  }
}
