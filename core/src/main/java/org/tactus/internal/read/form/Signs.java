package org.tactus.internal.read.form;

import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The signs in one bar that bear on the order of playing. Files often give them only as symbols and
 * words, so those are read too. Names of segnos and codas are empty where the file gives none.
 */
public final class Signs {
  /** More passes than this are a slip of the pen. */
  public static final int MAX_PASSES = 999;

  private static final Pattern DA_CAPO = Pattern.compile("\\bda ?capo\\b|\\bd\\. ?c\\b|^dc\\b");
  private static final Pattern DAL_SEGNO =
      Pattern.compile("\\bdall? ?segno\\b|\\bd\\. ?s\\b|^ds\\b");
  private static final Pattern TO_CODA = Pattern.compile("(to|al|alla|zur|à la)( the)? coda\\b.*");
  private static final Pattern SEGNO = Pattern.compile("\\(?(segno|𝄋|\\uE047|§)[.):]*");
  private static final Pattern CODA = Pattern.compile("\\(?(coda|(𝄌|\\uE048|⊕)( ?coda)?)[.):]*");
  private static final Pattern TIMES =
      Pattern.compile("\\(?((play|repeat) )?([x×] ?[2-9]|[2-9] ?([x×]|times))\\)?");
  private static final Pattern FINE = Pattern.compile("\\(?(il )?fine?[.)]*");
  private static final Pattern WITH_REPEATS = Pattern.compile("\\b(with re|con (rip|rep))");
  private static final Pattern PASSES = Pattern.compile("(\\d{1,3})(?:\\.? ?[-–] ?(\\d{1,3}))?");

  public boolean opensRepeat;
  public boolean closesRepeat;

  /** How often the repeat that closes here is played, or 0 where the file does not say. */
  public int repeatTimes;

  /** The repeat that closes here, or all that a jump from here leads through, is played again. */
  public boolean repeatsAfterJump;

  /** The passes of an ending that starts here; empty if its number cannot be read. */
  public @Nullable BitSet endingPasses;

  public boolean closesEnding;

  /** The passes that the end of an ending names. */
  public final BitSet closedPasses = new BitSet();

  /** The only passes on which the jump back is taken, and the fine or "to coda"; else empty. */
  public final BitSet backPasses = new BitSet();

  public final BitSet leavingPasses = new BitSet();

  /** The jump back is sure to be at this bar's end, which words alone do not say. */
  public boolean jumpIsPlayed;

  public boolean daCapo;
  public boolean fine;

  /** The jump from here says "al fine" or "al coda". */
  boolean alFine;

  boolean alCoda;

  /** The name of the only "to coda" that is taken after the jump from here; null for any. */
  public @Nullable String codaSought;

  public @Nullable String segno;
  public @Nullable String dalSegno;
  public @Nullable String coda;
  public @Nullable String toCoda;

  /** A coda symbol or the word, which may mean either "to coda" or "coda". */
  boolean codaMarkAtStart;

  boolean codaMarkLater;

  /** The same signs where they stand at the bar's end, and so belong to the next bar. */
  public boolean opensRepeatAfter;

  boolean segnoAfter;

  /** A repeat sign on the bar's left line that closes the bar before. */
  public boolean closesRepeatBefore;

  public void markSegno(boolean atEnd) {
    segnoAfter |= atEnd;
    segno = segno == null && !atEnd ? "" : segno;
  }

  public void markCoda(boolean atStart) {
    codaMarkAtStart |= atStart;
    codaMarkLater |= !atStart;
  }

  public void readWords(String text, boolean atStart, boolean atEnd) {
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
    } else if (CODA.matcher(words).matches()) {
      markCoda(atStart);
    } else if (SEGNO.matcher(words).matches()) {
      markSegno(atEnd);
    } else if (TIMES.matcher(words).matches()) {
      repeatTimes = repeatTimes > 0 ? repeatTimes : Integer.parseInt(words.replaceAll("\\D", ""));
    }
  }

  boolean jumpsBack() {
    return daCapo || dalSegno != null;
  }

  /** Whether a bar line here may cut a bar in two. */
  public boolean mayEndShort() {
    return closesRepeat || closesEnding || fine || jumpsBack() || toCoda != null;
  }

  /** The repeat signs and endings alone, for a passage that is written out again. */
  public Signs repeatsOnly() {
    Signs copy = new Signs();
    copy.opensRepeat = opensRepeat;
    copy.closesRepeat = closesRepeat;
    copy.repeatTimes = repeatTimes;
    copy.endingPasses = endingPasses;
    return copy;
  }

  void moveJumpTo(Signs later) {
    later.daCapo = daCapo;
    later.dalSegno = dalSegno;
    later.alFine = alFine;
    later.alCoda = alCoda;
    later.repeatsAfterJump |= repeatsAfterJump;
    later.jumpIsPlayed = true;
    daCapo = false;
    dalSegno = null;
  }

  /** Reads lists such as "1, 2" and "1.-3.". */
  public static BitSet passes(String list) {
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
