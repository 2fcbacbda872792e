package org.tactus.internal.read.musicxml;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Signs;
import org.tactus.internal.read.xml.Element;
import org.tactus.score.Passes;

/** Takes a bar's signs from its bar lines, symbols and playback values. */
record SignReader(Signs signs) {
  /** The playings to which an element's {@code time-only} confines it. */
  static Passes timeOnly(Element element) {
    String list = element.attribute("time-only");
    int[] stated = list.isEmpty() ? new int[0] : Signs.passes(list).stream().toArray();
    return stated.length == 0 ? Passes.ALL : Passes.of(stated);
  }

  void readBarline(Element barline, boolean atStart) {
    Element repeat = barline.child("repeat");
    if (repeat.attribute("direction").equals("forward")) {
      signs.opensRepeatAfter |= !atStart;
      signs.opensRepeat |= atStart;
    } else if (repeat.exists()) {
      signs.closesRepeatBefore |= barline.attribute("location").equals("left");
      signs.closesRepeat |= !barline.attribute("location").equals("left");
      int times = (int) Math.min(Signs.MAX_PASSES, repeat.number("times", 0));
      signs.repeatTimes = Math.max(signs.repeatTimes, times);
      signs.repeatsAfterJump |= repeat.isYes("after-jump");
    }
    for (Element ending : barline.all("ending")) {
      BitSet numbered = Signs.passes(ending.attribute("number"));
      BitSet printed = Signs.passes(ending.text());
      BitSet passes = printed.cardinality() > numbered.cardinality() ? printed : numbered;
      if (!ending.attribute("type").equals("start")) {
        signs.closesEnding = true;
        signs.closedPasses.or(passes);
      } else if (signs.endingPasses == null) {
        signs.endingPasses = passes;
      }
    }
    for (Element symbol : barline.children) {
      readSymbol(symbol, atStart, !atStart);
    }
  }

  void readSound(Element sound) {
    boolean back = sound.isYes("dacapo") || !sound.attribute("dalsegno").isEmpty();
    boolean fine = !sound.attribute("fine").isEmpty() && !sound.attribute("fine").equals("no");
    signs.daCapo |= sound.isYes("dacapo");
    signs.fine |= fine;
    signs.opensRepeat |= sound.isYes("forward-repeat");
    signs.segno = named(sound, "segno", signs.segno);
    signs.dalSegno = named(sound, "dalsegno", signs.dalSegno);
    signs.coda = named(sound, "coda", signs.coda);
    signs.toCoda = named(sound, "tocoda", signs.toCoda);
    BitSet times = Signs.passes(sound.attribute("time-only"));
    if (back) {
      signs.jumpIsPlayed = true;
      signs.backPasses.or(times);
    } else if (fine || !sound.attribute("tocoda").isEmpty()) {
      signs.leavingPasses.or(times);
    }
  }

  void readSymbol(Element symbol, boolean atStart, boolean atEnd) {
    if (symbol.name.equals("segno")) {
      signs.markSegno(atEnd);
    } else if (symbol.name.equals("coda")) {
      signs.markCoda(atStart);
    }
  }

  private static @Nullable String named(Element sound, String attribute, @Nullable String known) {
    return sound.attribute(attribute).isEmpty() ? known : sound.attribute(attribute);
  }
}
