package org.tactus.plugin.take;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tactus.common.TactusException;

/**
 * The folder of captured audio. A chunk file is "TCAP", then the format version, the sample rate
 * and the channels as 32-bit integers, then interleaved floats, all little-endian. It may end
 * early.
 */
public record CaptureFolder(Path path) {
  static final int HEADER_BYTES = 16;
  private static final int MAGIC = 0x50414354;
  private static final int VERSION = 1;
  private static final String SUFFIX = ".tcap";
  private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");

  /** The bytes that the chunk files of all projects take up. */
  public long bytes() {
    return bytes(ids());
  }

  public long bytes(Set<String> ids) {
    return files(ids).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /** The ids of the audio of all projects. */
  public Set<String> ids() {
    String[] names = path.toFile().list((folder, name) -> name.endsWith(SUFFIX));
    return Arrays.stream(names == null ? new String[0] : names)
        .map(name -> name.substring(0, name.length() - SUFFIX.length()))
        .collect(Collectors.toSet());
  }

  public void delete(Set<String> ids) {
    for (Path file : files(ids)) {
      if (!file.toFile().delete() && Files.exists(file)) {
        throw new TactusException("Cannot delete " + file + ". Close other hosts and try again.");
      }
    }
  }

  boolean holds(Capture capture) {
    return capture.chunks().values().stream().allMatch(id -> Files.isRegularFile(file(id)));
  }

  void require(Capture capture) {
    if (!holds(capture)) {
      throw new TactusException(
          "The captured audio is no longer in " + path + ". Capture the take again to edit it.");
    }
  }

  /** Ids come from projects, which may come from anyone, so they never name another folder. */
  Path file(String id) {
    if (!ID.matcher(id).matches()) {
      throw new TactusException("The list of captured audio is damaged. Capture the take again.");
    }
    return path.resolve(id + SUFFIX);
  }

  static ByteBuffer header(int sampleRate, int channels) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(LITTLE_ENDIAN);
    return header.putInt(MAGIC).putInt(VERSION).putInt(sampleRate).putInt(channels).flip();
  }

  static long positionOf(long timelineFrame, int channels) {
    return HEADER_BYTES + timelineFrame % Capture.CHUNK_FRAMES * channels * Float.BYTES;
  }

  private List<Path> files(Set<String> ids) {
    return ids.stream().filter(ID.asMatchPredicate()).map(this::file).toList();
  }
}
