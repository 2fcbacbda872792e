package org.tactus.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.alignment.PlayedNote;
import org.tactus.export.OutputFolder;
import org.tactus.internal.support.text.TextFiles;
import org.tactus.score.Note;
import org.tactus.score.Score;

/** Another aligner, run through bench/peers/peer.py. It is installed from PyPI on first use. */
enum Peer {
  SYNCTOOLBOX,
  PARANGONAR;

  static final Path SCRIPTS = Programs.root().resolve("bench/peers");

  /** One run: what it took, and an onset for each of the score's notes. */
  record Result(Usage usage, List<PlayedNote> notes) {}

  String title() {
    return name().toLowerCase(Locale.ROOT);
  }

  Result align(Score score, Path take, int runs, Path scratch) {
    StringBuilder table = new StringBuilder();
    for (Note note : score.notes()) {
      table.append(note.startQuarters() + "," + note.lengthQuarters() + "," + note.pitch() + "\n");
    }
    OutputFolder.write(scratch, Map.of("notes.txt", table.toString().getBytes(UTF_8)));
    Path notes = scratch.resolve("notes.txt");
    Path onsets = scratch.resolve("onsets.txt");
    Usage usage =
        Usage.of(
            runs,
            python("peers", "requirements.txt"),
            SCRIPTS.resolve("peer.py"),
            title(),
            notes,
            take,
            onsets);
    List<PlayedNote> played = new ArrayList<>();
    for (String line : TextFiles.read(onsets).lines().toList()) {
      double seconds = Double.parseDouble(line);
      played.add(new PlayedNote(played.size(), 0, seconds, seconds, 1, 1));
    }
    return new Result(usage, played);
  }

  /** The Python in a folder of target/, which has the packages that a file of ours lists. */
  static Path python(String folder, String requirements) {
    Path installed = Programs.root().resolve("target").resolve(folder);
    Path python = installed.resolve("bin/python");
    if (!Files.exists(installed.resolve("ready"))) {
      System.err.println("Installing the peers in " + installed);
      Programs.run(List.of("python3", "-m", "venv", installed.toString()));
      String wanted = SCRIPTS.resolve(requirements).toString();
      Programs.run(List.of(python.toString(), "-m", "pip", "install", "-q", "-r", wanted));
      OutputFolder.write(installed, Map.of("ready", new byte[0]));
    }
    return python;
  }
}
