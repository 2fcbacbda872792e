package org.tactus.plugin.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.tactus.common.TactusException;
import org.tactus.export.AlignmentJson;
import org.tactus.internal.door.UserFile;

/**
 * A project as bytes, for the host's state and for .tactus files: a ZIP archive of project.json,
 * the score's own bytes, and alignment.json. Every version stays readable.
 */
public final class ProjectFile {
  public static final String SUFFIX = ".tactus";

  private static final String SETTINGS = "project.json";
  private static final String SCORE = "score";
  private static final String ALIGNMENT = "alignment.json";
  private static final int NAME_OFFSET_IN_ZIP = 30;
  private static final int LARGEST_BYTES = 256 << 20;

  /** Scores and JSON pack by far less; an archive that unpacks to more is damaged. */
  private static final int MOST_PACKING = 200;

  /** A fixed date, so that the same project gives the same bytes. */
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private ProjectFile() {}

  public static byte[] encode(Project project) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      add(zip, SETTINGS, ProjectJson.write(project).getBytes(UTF_8));
      ScoreFile score = project.score();
      if (score != null) {
        add(zip, SCORE, score.content());
      }
      Result result = project.result();
      if (result != null) {
        add(zip, ALIGNMENT, AlignmentJson.write(result.alignment()).getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads what {@link #encode} wrote. No bytes at all are the empty project.
   *
   * @throws TactusException if they are damaged, or from a newer version
   */
  public static Project decode(byte[] bytes) {
    if (bytes.length == 0) {
      return Project.EMPTY;
    }
    try {
      Map<String, byte[]> entries = unpack(bytes);
      Function<String, byte[]> entry =
          name -> {
            byte[] content = entries.get(name);
            if (content == null) {
              throw new IllegalArgumentException("it has no " + name);
            }
            return content;
          };
      return ProjectJson.read(
          new String(entry.apply(SETTINGS), UTF_8),
          () -> entry.apply(SCORE),
          () -> AlignmentJson.read(new String(entry.apply(ALIGNMENT), UTF_8)));
    } catch (IOException | IllegalArgumentException e) {
      throw new TactusException(
          "The saved Tactus project is damaged ("
              + e.getMessage()
              + "). Open a backup, or load the take again.",
          e);
    }
  }

  /** The captured audio that a saved project names, with no need to read the rest of it. */
  static Set<String> audioIn(byte[] bytes, boolean earlierToo) {
    try {
      byte[] settings = unpack(bytes).get(SETTINGS);
      return settings == null
          ? Set.of()
          : ProjectJson.audioIn(new String(settings, UTF_8), earlierToo);
    } catch (IOException | IllegalArgumentException | TactusException notOneOfOurs) {
      return Set.of();
    }
  }

  static Project read(Path file) {
    return decode(UserFile.read(file, LARGEST_BYTES).content());
  }

  /** Tells a project from compressed MusicXML by the archive's first entry. */
  static boolean recognises(byte[] head) {
    String text = new String(head, StandardCharsets.ISO_8859_1);
    return text.startsWith("PK") && text.startsWith(SETTINGS, NAME_OFFSET_IN_ZIP);
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
    zip.write(content);
  }

  private static Map<String, byte[]> unpack(byte[] bytes) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    int room = (int) Math.min(2L * LARGEST_BYTES, (long) MOST_PACKING * bytes.length);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        byte[] content = zip.readNBytes(room);
        room -= content.length;
        if (room == 0) {
          throw new IOException("it unpacks to more than any project");
        }
        entries.put(entry.getName(), content);
      }
    }
    return entries;
  }
}
