package org.tactus.engraver;

import com.dylibso.chicory.runtime.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The fonts that lie in Verovio's own memory, behind the system calls by which it reads them. */
final class EmbeddedFiles {
  private static final int NO_SUCH_FILE = -44;
  private static final int FIRST_DESCRIPTOR = 3;

  // Emscripten's struct dirent.
  private static final short ENTRY_BYTES = 280;
  private static final int ENTRY_LENGTH_AT = 16;
  private static final int ENTRY_TYPE_AT = 18;
  private static final int ENTRY_NAME_AT = 19;
  private static final byte REGULAR_FILE = 8;

  private record Content(int address, int bytes) {}

  /** A file, or a folder with the names of its files. */
  private static final class Opened {
    final Content content;
    final List<String> names;
    int position;

    Opened(Content content, List<String> names) {
      this.content = content;
      this.names = names;
    }
  }

  private final NavigableMap<String, Content> files = new TreeMap<>();
  private final List<Opened> opened = new ArrayList<>();

  /** Takes down a table of name, length and address, which ends with a zero. */
  int list(Memory memory, int table) {
    for (int row = table; memory.readInt(row) != 0; row += 12) {
      files.put(
          memory.readCString(memory.readInt(row)),
          new Content(memory.readInt(row + 8), memory.readInt(row + 4)));
    }
    return 0;
  }

  int open(String path) {
    String folder = path.endsWith("/") ? path : path + "/";
    List<String> names =
        files.subMap(folder, folder + Character.MAX_VALUE).keySet().stream()
            .map(name -> name.substring(folder.length()))
            .filter(name -> !name.contains("/"))
            .toList();
    if (names.isEmpty() && !files.containsKey(path)) {
      return NO_SUCH_FILE;
    }
    opened.add(new Opened(files.getOrDefault(path, new Content(0, 0)), names));
    return FIRST_DESCRIPTOR + opened.size() - 1;
  }

  int read(Memory memory, int descriptor, int vectors, int count, int resultAt) {
    Opened file = opened.get(descriptor - FIRST_DESCRIPTOR);
    int start = file.position;
    for (int vector = vectors; vector < vectors + 8 * count; vector += 8) {
      int bytes = Math.min(memory.readInt(vector + 4), file.content.bytes - file.position);
      memory.copy(memory.readInt(vector), file.content.address + file.position, bytes);
      file.position += bytes;
    }
    memory.writeI32(resultAt, file.position - start);
    return 0;
  }

  /** The origin is 0 for the start, 1 for the present place and 2 for the end. */
  int seek(Memory memory, int descriptor, long offset, int origin, int resultAt) {
    Opened file = opened.get(descriptor - FIRST_DESCRIPTOR);
    file.position =
        (int) offset + (origin == 0 ? 0 : origin == 1 ? file.position : file.content.bytes);
    memory.writeLong(resultAt, file.position);
    return 0;
  }

  /** Writes one entry, and returns its length; 0 after the last. */
  int nextInFolder(Memory memory, int descriptor, int entry) {
    Opened folder = opened.get(descriptor - FIRST_DESCRIPTOR);
    if (folder.position == folder.names.size()) {
      return 0;
    }
    memory.writeShort(entry + ENTRY_LENGTH_AT, ENTRY_BYTES);
    memory.writeByte(entry + ENTRY_TYPE_AT, REGULAR_FILE);
    memory.writeCString(entry + ENTRY_NAME_AT, folder.names.get(folder.position++));
    return ENTRY_BYTES;
  }
}
