package org.tactus.internal.read.musicxml;

import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tactus.score.Passes;

/**
 * The signs in one bar that bear on the order of playing. Files often give them only as symbols and
 * words, so those are read too. Names of segnos and codas are empty where the file gives none.
 */
final class Signs {
  /** More passes than this are a slip of the pen. */
  static final int MAX_PASSES = 999;

  private static final Pattern DA_CAPO = Pattern.compile("\\bda ?capo\\b|\\bd\\. ?c\\b|^dc\\b");
  private static final Pattern DAL_SEGNO =
      Pattern.compile("\\bdall? ?segno\\b|\\bd\\. ?s\\b|^ds\\b");
  private static final Pattern TO_CODA = Pattern.compile("(to|al|alla|zur|à la)( the)? coda\\b.*");
  private static final Pattern FINE = Pattern.compile("\\(?(il )?fine?[.)]*");
  private static final Pattern WITH_REPEATS = Pattern.compile("\\b(with re|con (rip|rep))");
  private static final Pattern PASSES = Pattern.compile("(\\d{1,3})(?:\\.? ?[-–] ?(\\d{1,3}))?");

  boolean opensRepeat;
  boolean closesRepeat;

  /** How often the repeat that closes here is played, or 0 where the file does not say. */
  int repeatTimes;

  /** The repeat that closes here, or all that a jump from here leads through, is played again. */
  boolean repeatsAfterJump;

  /** The passes of an ending that starts here; empty if its number cannot be read. */
  @Nullable BitSet endingPasses;

  boolean closesEnding;
  boolean daCapo;
  boolean fine;

  /** The jump from here says "al fine" or "al coda". */
  boolean alFine;

  boolean alCoda;
  @Nullable String segno;
  @Nullable String dalSegno;
  @Nullable String coda;
  @Nullable String toCoda;

  /** A coda symbol or the word, which may mean either "to coda" or "coda". */
  boolean codaMarkAtStart;

  boolean codaMarkLater;

  /** The same signs where they stand at the bar's end, and so belong to the next bar. */
  boolean opensRepeatAfter;

  boolean segnoAfter;

  /** A repeat sign on the bar's left line that closes the bar before. */
  boolean closesRepeatBefore;

  void readBarline(Element barline, boolean atStart) {
    Element repeat = barline.child("repeat");
    if (repeat.attribute("direction").equals("forward")) {
      opensRepeatAfter |= !atStart;
      opensRepeat |= atStart;
    } else if (repeat.exists()) {
      closesRepeatBefore |= barline.attribute("location").equals("left");
      closesRepeat |= !barline.attribute("location").equals("left");
      repeatTimes = Math.max(repeatTimes, (int) Math.min(MAX_PASSES, repeat.number("times", 0)));
      repeatsAfterJump |= repeat.isYes("after-jump");
    }
    for (Element ending : barline.all("ending")) {
      if (!ending.attribute("type").equals("start")) {
        closesEnding = true;
      } else if (endingPasses == null) {
        BitSet numbered = passes(ending.attribute("number"));
        BitSet printed = passes(ending.text());
        endingPasses = printed.cardinality() > numbered.cardinality() ? printed : numbered;
      }
    }
    for (Element symbol : barline.children) {
      readSymbol(symbol, atStart, !atStart);
    }
  }

  void readSound(Element sound) {
    daCapo |= sound.isYes("dacapo");
    fine |= !sound.attribute("fine").isEmpty() && !sound.attribute("fine").equals("no");
    opensRepeat |= sound.isYes("forward-repeat");
    segno = named(sound, "segno", segno);
    dalSegno = named(sound, "dalsegno", dalSegno);
    coda = named(sound, "coda", coda);
    toCoda = named(sound, "tocoda", toCoda);
  }

  void readSymbol(Element symbol, boolean atStart, boolean atEnd) {
    if (symbol.name.equals("segno") && atEnd) {
      segnoAfter = true;
    } else if (symbol.name.equals("segno")) {
      segno = segno == null ? "" : segno;
    } else if (symbol.name.equals("coda")) {
      codaMarkAtStart |= atStart;
      codaMarkLater |= !atStart;
    }
  }

  void readWords(String text, boolean atStart) {
    String words = text.toLowerCase(Locale.ROOT);
    boolean toSegno = DAL_SEGNO.matcher(words).find();
    if (toSegno || DA_CAPO.matcher(words).find()) {
      daCapo |= !toSegno;
      dalSegno = toSegno && dalSegno == null ? "" : dalSegno;
      alCoda |= words.contains("coda");
      alFine |= words.contains("fine");
      repeatsAfterJump |= WITH_REPEATS.matcher(words).find();
    } else if (TO_CODA.matcher(words).matches()) {
      toCoda = toCoda == null ? "" : toCoda;
    } else if (FINE.matcher(words).matches()) {
      fine = true;
    } else if (words.equals("coda") || words.equals("coda.")) {
      codaMarkAtStart |= atStart;
      codaMarkLater |= !atStart;
    }
  }

  boolean jumpsBack() {
    return daCapo || dalSegno != null;
  }

  /** Whether a bar line here may cut a bar in two. */
  boolean mayEndShort() {
    return closesRepeat || closesEnding || fine || jumpsBack() || toCoda != null;
  }

  private static @Nullable String named(Element sound, String attribute, @Nullable String known) {
    return sound.attribute(attribute).isEmpty() ? known : sound.attribute(attribute);
  }

  /** The playings to which an element's {@code time-only} confines it. */
  static Passes timeOnly(Element element) {
    String list = element.attribute("time-only");
    int[] stated = list.isEmpty() ? new int[0] : passes(list).stream().toArray();
    return stated.length == 0 ? Passes.ALL : Passes.of(stated);
  }

  /** Reads lists such as "1, 2" and "1.-3.". */
  private static BitSet passes(String list) {
    BitSet passes = new BitSet();
    for (Matcher found = PASSES.matcher(list); found.find(); ) {
      int first = Integer.parseInt(found.group(1));
      int last = found.group(2) == null ? first : Integer.parseInt(found.group(2));
      passes.set(first, Math.max(first, last) + 1);
    }
    passes.clear(0);
    return passes;
  }
}
