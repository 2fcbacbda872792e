package org.tactus.internal.read.guitarpro;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.regex.Pattern;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Lyric;
import org.tactus.score.Passes;

/**
 * Deals a track's verses out to the beats of its first voice, unless the file has done so. A space
 * or a hyphen ends a syllable, a second space skips a beat, "+" joins, and "[...]" is not sung.
 */
final class TabLyrics {
  private static final Pattern REMARK = Pattern.compile("\\[[^\\]\\[]*\\]\\s?");
  private static final Pattern SYLLABLE_END = Pattern.compile("(?<=-)(?![- ])| ");

  private record Waiting(int firstBar, Queue<String> syllables) {}

  private final String fileName;
  private final Tab tab;
  private final Map<Integer, List<Waiting>> waitingByStaff = new HashMap<>();
  private final List<Lyric> lyrics = new ArrayList<>();

  TabLyrics(String fileName, Tab tab) {
    this.fileName = fileName;
    this.tab = tab;
    Set<Integer> served = new HashSet<>();
    for (TabBar bar : tab.bars) {
      bar.voices.stream()
          .filter(voice -> voice.beats().stream().anyMatch(beat -> !beat.syllables().isEmpty()))
          .forEach(voice -> served.add(tab.staves.get(voice.staff()).track()));
    }
    for (int staff = 0; staff < tab.staves.size(); staff++) {
      int track = tab.staves.get(staff).track();
      if (served.add(track)) {
        waitingByStaff.put(
            staff, tab.tracks.get(track).verses.stream().map(TabLyrics::syllables).toList());
      }
    }
  }

  private static Waiting syllables(Tab.Verse verse) {
    String sung = REMARK.matcher(verse.text()).replaceAll("").replaceAll("[\\r\\n]+", " ");
    return new Waiting(verse.firstBar(), new ArrayDeque<>(List.of(SYLLABLE_END.split(sung, -1))));
  }

  /** Takes a voice's beats in order. Verses that share a beat are sung one on each pass. */
  void add(TabBar.Voice voice, int bar, TabBeat beat, double quarters) {
    List<String> syllables = new ArrayList<>(beat.syllables());
    if (voice.number() == 0 && beat.takesSyllable()) {
      for (Waiting verse : waitingByStaff.getOrDefault(voice.staff(), List.of())) {
        syllables.add(
            bar < verse.firstBar ? "" : Objects.requireNonNullElse(verse.syllables.poll(), ""));
      }
    }
    syllables.replaceAll(typed -> TextFiles.oneLine(typed.replaceAll("[+_]", " ")));
    syllables.removeIf(text -> text.matches("-*"));
    for (int verse = 0; verse < syllables.size(); verse++) {
      String text = syllables.get(verse);
      lyrics.add(
          new Lyric(
              tab.staves.get(voice.staff()).track(),
              quarters,
              syllables.size() == 1 ? Passes.ALL : Passes.of(verse + 1),
              text.endsWith("-") ? text.substring(0, text.length() - 1) : text + " "));
    }
    Limits.check(fileName, lyrics.size(), Limits.MARKINGS, "syllables");
  }

  List<Lyric> all() {
    return lyrics.stream().sorted(Comparator.comparingDouble(Lyric::quarters)).toList();
  }
}
