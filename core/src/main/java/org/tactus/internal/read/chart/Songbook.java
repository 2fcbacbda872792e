package org.tactus.internal.read.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.tactus.common.TactusException;
import org.tactus.internal.support.text.TextFiles;

/** The songs of a text: an iReal Pro link or playlist, a ChordPro songbook, or a single chart. */
public final class Songbook {
  /** A song with its chart as plain text or ChordPro. */
  public record Song(String title, String chart) {}

  private static final int TITLES_NAMED = 12;

  private Songbook() {}

  /** Empty for a text that is a chart as it stands. */
  public static List<Song> songs(String fileName, String text) {
    if (IRealLink.isIn(text)) {
      List<Song> songs =
          IRealLink.songs(text).stream()
              .map(song -> new Song(TextFiles.oneLine(song.title()), song.chart()))
              .toList();
      if (songs.isEmpty()) {
        throw new TactusException(
            fileName
                + " has an iReal Pro link that is cut off. Share the song again as HTML, or copy the whole link.");
      }
      return songs;
    }
    List<Song> songs = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int from = 0, to = 0; to <= lines.size(); to++) {
      if (to == lines.size() || ChordPro.startsSong(lines.get(to))) {
        List<String> own = lines.subList(from, to);
        ChordPro.plain(own).stream()
            .filter(line -> line.startsWith("Title: "))
            .findFirst()
            .ifPresentOrElse(
                line ->
                    songs.add(new Song(line.substring("Title: ".length()), String.join("\n", own))),
                () -> {
                  if (own.stream().anyMatch(line -> line.contains("["))) {
                    songs.add(new Song("Song " + (songs.size() + 1), String.join("\n", own)));
                  }
                });
        from = to + 1;
      }
    }
    return songs.size() > 1 ? songs : List.of();
  }

  /**
   * The chart of one song.
   *
   * @param choice its title, a part that no other title has, or its number; empty for the only one
   */
  public static String chart(String fileName, String text, String choice) {
    List<Song> songs = songs(fileName, text);
    if (songs.isEmpty()) {
      return text;
    }
    List<Song> chosen =
        songs.stream().filter(song -> song.title.equalsIgnoreCase(choice)).limit(1).toList();
    if (chosen.isEmpty() && choice.matches("[1-9]\\d{0,5}")) {
      chosen = songs.stream().skip(Integer.parseInt(choice) - 1L).limit(1).toList();
    } else if (chosen.isEmpty()) {
      chosen =
          songs.stream()
              .filter(
                  song ->
                      song.title.toLowerCase(Locale.ROOT).contains(choice.toLowerCase(Locale.ROOT)))
              .toList();
    }
    if (chosen.size() == 1) {
      return chosen.get(0).chart;
    }
    List<Song> named = chosen.isEmpty() ? songs : chosen;
    throw new TactusException(
        "%s holds %s%s: %s%s. Choose one by title or number with --song, or in the chord dialog."
            .formatted(
                fileName,
                chosen.isEmpty() ? "no song" : chosen.size() + " songs",
                choice.isEmpty() ? "" : " like \"" + choice + (chosen.isEmpty() ? "\", but" : "\""),
                named.stream()
                    .limit(TITLES_NAMED)
                    .map(song -> (songs.indexOf(song) + 1) + " " + song.title)
                    .collect(Collectors.joining(", ")),
                named.size() > TITLES_NAMED ? " and more" : ""));
  }
}
