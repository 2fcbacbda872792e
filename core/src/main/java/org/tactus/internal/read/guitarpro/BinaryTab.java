package org.tactus.internal.read.guitarpro;

import static org.tactus.internal.read.guitarpro.TabBytes.has;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.tactus.internal.read.guitarpro.TabBar.Feel;
import org.tactus.internal.support.text.Limits;
import org.tactus.score.Note;
import org.tactus.score.Score;
import org.tactus.score.TempoMark;

/** Reads Guitar Pro 3 to 5: a header, the bars' signs, the tracks, and then each bar's beats. */
final class BinaryTab {
  /** Version 5 gives the bar of each of these, in this order. */
  private static final List<String> DIRECTIONS =
      List.of(
          ("Coda DoubleCoda Segno SegnoSegno Fine DaCapo DaCapoAlCoda DaCapoAlDoubleCoda DaCapoAlFine"
                  + " DaSegno DaSegnoAlCoda DaSegnoAlDoubleCoda DaSegnoAlFine DaSegnoSegno DaSegnoSegnoAlCoda"
                  + " DaSegnoSegnoAlDoubleCoda DaSegnoSegnoAlFine DaCoda DaDoubleCoda")
              .split(" ", -1));

  private static final int VERSES = 5;
  private static final int CHANNELS = 64;
  private static final int COLOUR_BYTES = 4;

  private final String fileName;
  private final TabBytes in;
  private final Tab tab = new Tab();
  private final int[] programs = new int[CHANNELS];

  /** The passes that the endings of the open repeat have taken. */
  private final BitSet endedPasses = new BitSet();

  private BinaryTab(String fileName, TabBytes in) {
    this.fileName = fileName;
    this.in = in;
  }

  static Tab read(String fileName, byte[] content) throws IOException {
    return new BinaryTab(fileName, new TabBytes(content)).read();
  }

  private Tab read() throws IOException {
    tab.title = in.name();
    in.skipNames(in.version >= 500 ? 8 : 7); // credits
    in.skipNames(in.count()); // notice
    Feel feel = in.version < 500 && in.unsigned() != 0 ? Feel.TRIPLET_EIGHTHS : Feel.STRAIGHT;
    int sungTrack = in.version >= 400 ? in.int32() - 1 : -1;
    List<Tab.Verse> verses = new ArrayList<>();
    for (int verse = 0; verse < VERSES && in.version >= 400; verse++) {
      verses.add(new Tab.Verse(in.int32() - 1, in.text()));
    }
    in.skipSince(510, 19); // master effects
    in.skipSince(500, 30); // page size
    in.skipNames(in.version >= 500 ? 11 : 0); // page texts and the tempo's name
    int quartersPerMinute = in.int32();
    in.skipSince(510, 1);
    int fifths = (byte) in.int32();
    in.skipSince(400, 1);
    for (int channel = 0; channel < CHANNELS; channel++) {
      programs[channel] = in.int32();
      in.skip(8); // mixer
    }
    int[] directedBars = new int[DIRECTIONS.size()];
    for (int sign = 0; sign < directedBars.length && in.version >= 500; sign++) {
      directedBars[sign] = in.int16();
    }
    in.skipSince(500, 4); // reverb
    readBarsAndTracks(feel);
    for (int sign = 0; sign < directedBars.length; sign++) {
      if (directedBars[sign] >= 1 && directedBars[sign] <= tab.bars.size()) {
        tab.bars.get(directedBars[sign] - 1).direct(DIRECTIONS.get(sign));
      }
    }
    if (sungTrack >= 0 && sungTrack < tab.tracks.size()) {
      tab.tracks.get(sungTrack).verses.addAll(verses);
    }
    if (!tab.bars.isEmpty()) {
      TabBar first = tab.bars.get(0);
      first.tempi.add(0, new TempoMark(0, quartersPerMinute));
      if (first.key == null) {
        first.setKey(fifths, false);
      }
      // These versions have no sign for a pickup: it is a short bar before a full one.
      tab.pickup = tab.bars.size() > 1 && !isFull(first) && isFull(tab.bars.get(1));
    }
    return tab;
  }

  private static boolean isFull(TabBar bar) {
    return bar.filledQuarters() > bar.metre.barQuarters() - Score.EPSILON_QUARTERS;
  }

  private void readBarsAndTracks(Feel feel) throws IOException {
    int bars = in.count();
    int tracks = in.count();
    Limits.check(fileName, bars, Limits.BARS, "bars");
    Limits.check(fileName, tracks, Limits.PARTS, "parts");
    Limits.check(fileName, (long) bars * tracks, Tab.MAX_TRACK_BARS, "bars in all its parts");
    for (int bar = 0; bar < bars; bar++) {
      tab.bars.add(readSigns(feel));
    }
    for (int track = 0; track < tracks; track++) {
      readTrack();
    }
    BinaryBeats beats = new BinaryBeats(fileName, in, tab);
    for (TabBar bar : tab.bars) {
      for (int track = 0; track < tracks; track++) {
        in.skipSince(500, 1); // line break
        for (int voice = 0; voice < (in.version >= 500 ? 2 : 1); voice++) {
          beats.readVoice(bar, track, voice);
        }
      }
    }
  }

  private TabBar readSigns(Feel feel) throws IOException {
    TabBar bar = new TabBar();
    TabBar before = tab.bars.isEmpty() ? bar : tab.bars.get(tab.bars.size() - 1);
    int flags = in.unsigned();
    bar.setMetre(
        has(flags, 0) ? in.unsigned() : before.metre.numerator(),
        has(flags, 1) ? in.unsigned() : before.metre.denominator());
    bar.signs.opensRepeat = has(flags, 2);
    bar.signs.closesRepeat = has(flags, 3);
    bar.signs.repeatTimes = has(flags, 3) ? in.unsigned() + (in.version < 500 ? 1 : 0) : 0;
    if (bar.signs.opensRepeat || (before.signs.closesRepeat && !has(flags, 4))) {
      endedPasses.clear();
    }
    if (has(flags, 4) && in.version < 500) {
      // An ending names its last pass, and has those before it that no other has.
      BitSet passes = new BitSet();
      int last = Math.max(1, in.unsigned());
      passes.set(Math.min(last, endedPasses.nextClearBit(1)), last + 1);
      endedPasses.or(passes);
      bar.signs.endingPasses = passes;
    }
    if (has(flags, 5)) {
      bar.section = in.name();
      in.skip(COLOUR_BYTES);
    }
    if (has(flags, 6)) {
      bar.setKey(in.signed(), in.unsigned() != 0);
    }
    bar.closesSection = has(flags, 7);
    bar.feel = feel;
    if (in.version >= 500) {
      in.skip(has(flags, 0) || has(flags, 1) ? 4 : 0); // beams
      long passes = in.unsigned();
      bar.signs.endingPasses = passes == 0 ? null : BitSet.valueOf(new long[] {passes << 1});
      int swung = in.unsigned();
      bar.feel =
          swung == 1 ? Feel.TRIPLET_EIGHTHS : swung == 2 ? Feel.TRIPLET_SIXTEENTHS : Feel.STRAIGHT;
      in.skip(1);
    }
    return bar;
  }

  private void readTrack() throws IOException {
    Tab.Track track = new Tab.Track();
    int flags = in.unsigned();
    track.name = in.field(40);
    int strings = in.int32();
    List<Integer> tuning = new ArrayList<>();
    for (int string = 0; string < BinaryBeats.STRINGS; string++) {
      tuning.add(in.int32());
    }
    in.skip(4); // port
    int channel = Math.floorMod(in.int32() - 1, CHANNELS);
    in.skip(8); // second channel, frets
    int capo = in.int32();
    in.skip(COLOUR_BYTES);
    in.skipSince(500, 45); // display and sound
    in.skipSince(510, 4);
    in.skipNames(in.version >= 510 ? 2 : 0);
    track.drums = has(flags, 0) || channel % 16 == Note.DRUM_CHANNEL;
    track.program = programs[channel];
    tab.staves.add(
        new Tab.Staff(
            tab.tracks.size(),
            tuning.stream().limit(Math.max(0, strings)).map(pitch -> pitch + capo).toList()));
    tab.tracks.add(track);
  }
}
