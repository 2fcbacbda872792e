package org.tactus.plugin.model;

import org.tactus.export.Words;

/** A result in a few words, for the status line and the host's panel. */
public final class Briefing {
  /** As many characters of bar numbers as the panel has room for. */
  private static final int LONGEST_LIST = 28;

  private Briefing() {}

  /** Such as "Bars 1-24, 1-60", or for a map "32 bars". */
  public static String bars(Result result) {
    return result.marks().fromTakeAlone()
        ? Words.count(result.alignment().score().bars().size(), "bar")
        : "Bars " + clipped(result.marks().sequence());
  }

  /**
   * The median tempo in quarter notes, as hosts count, and the commonest metre: "118 BPM in 3/4".
   */
  public static String tempo(Result result) {
    String metre = Words.metre(result.alignment()).replaceFirst(";.*", ", mostly");
    return Math.round(result.marks().medianTempo()) + " BPM in " + metre;
  }

  /** Such as "2 bars to check". */
  public static String doubts(Result result) {
    return Words.count(
            result.marks().doubts().size(), result.marks().fromTakeAlone() ? "place" : "bar")
        + " to check";
  }

  /**
   * Up to three lines: the tempo and the bars, the doubt, and the next step. Empty with no take.
   */
  public static String forPanel(Project project, boolean inArdour) {
    Result result = project.result();
    if (result == null || project.stale()) {
      String state =
          result == null ? "The take has no result yet." : "The take has changed since its result.";
      return project.take() == null
          ? ""
          : state + "\nNext: press " + project.mainStep() + " in the editor.";
    }
    boolean sure = result.marks().doubts().isEmpty();
    int slips = result.marks().slips().size();
    String take = project.hasSeveralTakes() ? "Take " + project.takes().shown() + "   ·   " : "";
    String onward =
        inArdour
            ? "run the action Tactus: Apply Result."
            : "drag the tempo map from the editor's Export tab.";
    return String.join(
        "\n",
        take + tempo(result) + "   ·   " + bars(result),
        (sure ? "No bar in doubt" : doubts(result))
            + (slips == 0 ? "" : "   ·   " + Words.count(slips, "slip")),
        "Next: " + (sure ? onward : "press N in the editor, and listen."));
  }

  private static String clipped(String list) {
    return list.length() <= LONGEST_LIST
        ? list
        : list.substring(0, list.lastIndexOf(',', LONGEST_LIST)) + ", …";
  }
}
