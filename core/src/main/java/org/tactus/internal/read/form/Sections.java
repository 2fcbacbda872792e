package org.tactus.internal.read.form;

import java.util.regex.Pattern;

/** The words by which musicians name the sections of a piece. */
public final class Sections {
  private static final Pattern NAME =
      Pattern.compile(
          "(?iu)((\\d(st|nd|rd|th|\\.)?|first|second|third|last|final|double|guitar|piano|bass|drum"
              + "|sax|keys|organ) )?"
              + "(intro(duction)?|verse|(pre|post)[- ]?(chorus|refrain)|chorus|refrain|bridge|hook"
              + "|middle (8|eight)|solos?|interlude|instrumental|break(down)?|build([- ]?up)?|drop"
              + "|outro|ending|tag|vamp|turnaround|head( in| out)?|riff|link|(part|section) [a-h]|coda|trio|theme|thema"
              + "|variation|var\\.|exposition|development|recapitulation|reprise|strophe|couplet"
              + "|pont|verso|estrofa|estribillo|coro|puente|strofa|ritornello|ponte|refrão"
              + "|vorspiel|zwischenspiel|nachspiel|куплет|припев|[abc]メロ|サビ|イントロ|間奏)"
              + "( ?(\\d{1,2}|[ivx]{1,4}))?[.:]?");

  private Sections() {}

  /** Whether a text is such a name and no more, as "Verse 2" or "Guitar solo" are. */
  public static boolean isName(String text) {
    // Alone, "solo" tells a player of an orchestra that the others rest.
    return NAME.matcher(text).matches() && !text.equals("solo");
  }
}
