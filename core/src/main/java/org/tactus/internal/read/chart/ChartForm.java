package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tactus.internal.read.form.Sections;

/** A chart's sections: which bars each has, and how those that are only named are written out. */
final class ChartForm {
  private static final Pattern LIST_BREAK = Pattern.compile(" ?(?:,|;|-?>|→| [-–/] ) ?");
  private static final Pattern SPACE_BREAK = Pattern.compile(" (?![(\\[]?(?:\\d|[x×] ?\\d))");

  /** Bars as they were first written, and how far the key had been raised by then. */
  private record Section(String name, List<ChartBar> bars, int liftSemitones) {}

  private final ChartBars bars;
  private final ChartSettings settings;
  private final LineLog log;

  /** By name in small letters, and the latest of each kind by that. */
  private final Map<String, Section> sections = new LinkedHashMap<>();

  /** The sung lines of the open section that have no chords, with their numbers. */
  private final NavigableMap<Integer, String> verse = new TreeMap<>();

  private @Nullable Heading open;
  private int openLine;
  private int start;

  ChartForm(ChartBars bars, ChartSettings settings, LineLog log) {
    this.bars = bars;
    this.settings = settings;
    this.log = log;
  }

  boolean has(String name) {
    return sections.containsKey(name.toLowerCase(Locale.ROOT))
        || (open != null && open.names().stream().anyMatch(name::equalsIgnoreCase));
  }

  /** Whether a section has been named, and has no bars yet. */
  boolean awaitsBars() {
    return open != null && start == bars.bars.size();
  }

  /** Whether the open section would be played as before if it ended here. */
  boolean awaitsRecall() {
    return open != null && awaitsBars() && find(open.names().get(0)) != null;
  }

  void start(Heading heading, int line) {
    end();
    open = heading;
    openLine = line;
    Section before = find(heading.like().isEmpty() ? heading.names().get(0) : heading.like());
    if (heading.semitones() != 0) {
      settings.liftSemitones =
          (before == null ? settings.liftSemitones : before.liftSemitones) + heading.semitones();
    }
    bars.startSection(heading.names().get(0).equals(Heading.TOP) ? "" : heading.names().get(0));
    if (heading.call()) {
      end();
    }
  }

  /** Keeps a sung line for a section that is only named, and so has the chords that it had. */
  void sing(int line, String words) {
    verse.put(line, words);
  }

  void end() {
    Heading heading = open;
    open = null;
    if (heading != null) {
      int line = log.at(openLine);
      if (start == bars.bars.size()) {
        recall(heading);
      } else {
        log.read("section " + heading.names().get(0));
        log.skipIfAny(heading.remark());
        heading.names().forEach(name -> keep(name, start));
      }
      if (heading.bars() > 0) {
        bars.fill(start, heading.bars());
      }
      bars.repeat(start, heading.times());
      log.at(line);
    }
    verse.clear();
    start = bars.bars.size();
  }

  private void keep(String name, int from) {
    List<ChartBar> own =
        bars.bars.subList(from, bars.bars.size()).stream().map(bar -> bar.copy(0)).toList();
    Section section = new Section(name, own, settings.liftSemitones);
    sections.put(name.toLowerCase(Locale.ROOT), section);
    sections.put(Heading.kind(name), section);
  }

  private @Nullable Section find(String name) {
    return sections.getOrDefault(name.toLowerCase(Locale.ROOT), sections.get(Heading.kind(name)));
  }

  private void recall(Heading heading) {
    for (String name : heading.names()) {
      Section known =
          name.equals(Heading.TOP)
              ? new Section("", List.copyOf(bars.bars), 0)
              : find(heading.like().isEmpty() ? name : heading.like());
      int from = bars.bars.size();
      if (known != null) {
        bars.startSection(
            name.equals(Heading.TOP) ? "" : name.equalsIgnoreCase(known.name) ? known.name : name);
        bars.writeOut(known.bars, settings.liftSemitones - known.liftSemitones);
        if (!verse.isEmpty() || !(name.equalsIgnoreCase(known.name) || heading.call())) {
          setWords(from);
        }
        log.read(
            ChartReader.span(from, bars.bars.size())
                + ", as "
                + (known.name.isEmpty() ? "from the top" : known.name));
        log.passOver(heading.remark());
        if (!has(name) && !name.equals(Heading.TOP)) {
          keep(name, from);
        }
      } else if (heading.bars() > 0) {
        bars.rest(heading.bars());
        log.read(ChartReader.span(from, bars.bars.size()) + ", with no chord");
      } else if (heading.call() || (from > 0 && Sections.isName(name))) {
        log.unclear(
            "\""
                + name
                + "\" has no chords, here or earlier. Write them under it, or N.C. for each bar.");
        bars.startSection("");
      } else {
        log.skip("a name with no chords");
      }
    }
  }

  /** Gives each sung line of the bars from an index on the next line of the new verse. */
  private void setWords(int from) {
    for (ChartBar bar : bars.bars.subList(from, bars.bars.size())) {
      Map.Entry<Integer, String> words = bar.startsSungLine ? verse.pollFirstEntry() : null;
      bar.setWords(words == null ? "" : words.getValue() + " ");
      if (words != null) {
        log.replace(words.getKey(), "words, to the chords of before");
      }
    }
  }

  /** Plays the bars of an earlier stanza again, with the sung lines that have been kept. */
  void singAgain(int from, int to) {
    int first = bars.bars.size();
    bars.writeOut(List.copyOf(bars.bars.subList(from, to)), 0);
    setWords(first);
  }

  void forgetWords() {
    verse.clear();
  }

  /**
   * Writes the sections out in a listed order, unless the chart has done so itself.
   *
   * @param binding whether the list counts even where it leaves a section out
   */
  void follow(String list, boolean binding) {
    List<ChartBar> typed = List.copyOf(bars.bars);
    List<String> typedNames =
        typed.stream().map(bar -> bar.section).filter(name -> !name.isEmpty()).toList();
    List<Heading> order = new ArrayList<>();
    String[] items =
        LIST_BREAK.matcher(list).find()
            ? LIST_BREAK.split(list, -1)
            : list.matches("(?i)[a-h]+") && listed(list) == null
                ? list.split("", -1)
                : SPACE_BREAK.split(list, -1);
    for (String item : items) {
      Heading heading =
          item.matches("\\(.*\\)") ? null : Heading.of(item, true, name -> listed(name) != null);
      if (heading != null) {
        order.add(heading);
      }
    }
    Set<String> named =
        order.stream()
            .map(item -> listed(item.names().get(0)))
            .filter(Objects::nonNull)
            .map(Section::name)
            .collect(Collectors.toSet());
    boolean eachOnce = Set.copyOf(typedNames).size() == typedNames.size();
    if (named.isEmpty()
        || !(order.size() > typedNames.size()
            || (eachOnce && (binding || named.containsAll(typedNames))))) {
      log.skip(
          named.isEmpty() ? "a form that names no section" : "a form that is written out already");
      return;
    }
    bars.bars.clear();
    bars.startSection("");
    bars.writeOut(typed.stream().takeWhile(bar -> bar.section.isEmpty()).toList(), 0);
    for (Heading item : order) {
      String name = item.names().get(0);
      Section known = listed(name);
      if (known == null) {
        log.unclear("the chart has no section \"" + name + "\". Name it as the form does.");
        continue;
      }
      for (int time = 0; time < item.times(); time++) {
        bars.startSection(known.name);
        bars.writeOut(known.bars, item.semitones());
      }
    }
    if (!bars.bars.isEmpty()) {
      bars.bars.get(0).quartersPerMinute = typed.get(0).quartersPerMinute;
    }
    log.read("the order of the sections, which are written out and numbered so");
  }

  /** A section by its name, or by its initials as in "V1 PC C". */
  private @Nullable Section listed(String name) {
    Section known = sections.get(name.toLowerCase(Locale.ROOT));
    for (String sought : List.of(name, name.replaceAll("\\d", ""), name + "1")) {
      for (Section section : sections.values()) {
        String initials =
            section
                .name
                .replaceAll("(?i)^(pre|post)(?=\\p{L})", "$1 ")
                .replaceAll("(?<=\\p{L})\\p{L}+|[ -]", "");
        known = known == null && initials.equalsIgnoreCase(sought) ? section : known;
      }
    }
    return known == null ? find(name) : known;
  }
}
