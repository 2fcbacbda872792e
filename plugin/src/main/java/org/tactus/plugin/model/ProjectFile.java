package org.tactus.plugin.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.tactus.alignment.Alignment;
import org.tactus.common.TactusException;
import org.tactus.export.AlignmentJson;
import org.tactus.internal.facade.UserFile;

/**
 * A project as bytes, for the host's state and for .tactus files: a ZIP archive of project.json,
 * the score's own bytes, alignment.json, and that of each other take as alignment-N.json.gz. Every
 * version stays readable.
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

  /** A host is sent the project after each change, and most of its results are as they were. */
  private static final Map<Result, byte[]> PACKED =
      Collections.synchronizedMap(new WeakHashMap<>());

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
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (KeptTake other : project.takes().others()) {
        if (other.result() != null) {
          add(
              zip,
              packedName(other.number()),
              PACKED.computeIfAbsent(other.result(), ProjectFile::pack));
        }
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
      Project project =
          ProjectJson.read(
              new String(entry.apply(SETTINGS), UTF_8),
              () -> entry.apply(SCORE),
              () -> AlignmentJson.read(new String(entry.apply(ALIGNMENT), UTF_8)),
              number -> unpacked(entry.apply(packedName(number))));
      for (KeptTake other : project.takes().others()) {
        if (other.result() != null) {
          PACKED.put(other.result(), entry.apply(packedName(other.number())));
        }
      }
      return project;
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

  private static String packedName(int take) {
    return "alignment-" + take + ".json.gz";
  }

  private static byte[] pack(Result result) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(AlignmentJson.write(result.alignment()).getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static Alignment unpacked(byte[] packed) {
    try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
      return AlignmentJson.read(new String(readWithin(in, roomFor(packed)), UTF_8));
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private static int roomFor(byte[] packed) {
    return (int) Math.min(2L * LARGEST_BYTES, (long) MOST_PACKING * packed.length);
  }

  private static byte[] readWithin(InputStream in, int room) throws IOException {
    byte[] content = in.readNBytes(room);
    if (content.length == room) {
      throw new IOException("it unpacks to more than any project");
    }
    return content;
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
    zip.write(content);
  }

  private static Map<String, byte[]> unpack(byte[] bytes) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    int room = roomFor(bytes);
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
        byte[] content = readWithin(zip, room);
        room -= content.length;

        entries.put(entry.getName(), content);
      }
    }
    return entries;
  }
}
