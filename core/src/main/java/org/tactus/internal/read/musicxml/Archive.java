package org.tactus.internal.read.musicxml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.tactus.common.TactusException;
import org.tactus.internal.read.xml.XmlText;
import org.tactus.internal.support.text.InputFiles;
import org.tactus.internal.support.text.Limits;
import org.tactus.internal.support.text.TextFiles;

/** Finds the score in a compressed MusicXML file. Nothing is written to disk. */
final class Archive {
  private static final String CONTAINER = "META-INF/container.xml";
  private static final Pattern ROOT_FILE =
      Pattern.compile("full-path\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");
  private static final int MAX_ENTRIES = 10_000;
  private static final int BLOCK_BYTES = 1 << 16;

  private Archive() {}

  static XmlText.Bytes score(String fileName, byte[] zip) throws IOException {
    List<String> names = new ArrayList<>();
    String rootFile = "";
    long unpacked = 0;
    byte[] block = new byte[BLOCK_BYTES];
    try (ZipInputStream in = open(zip)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        names.add(TextFiles.decodeName(entry.getName().getBytes(StandardCharsets.ISO_8859_1)));
        Limits.check(fileName, names.size(), MAX_ENTRIES, "files packed in it");
        if (entry.getName().equals(CONTAINER)) {
          rootFile = rootFile(in.readNBytes(BLOCK_BYTES));
          unpacked += BLOCK_BYTES;
        }
        for (int read = 0; read >= 0; read = in.read(block)) {
          unpacked += read;
          InputFiles.checkSize(fileName + ", unpacked,", unpacked, Limits.SCORE_BYTES);
        }
      }
    } catch (IllegalArgumentException e) {
      throw new ZipException("a name in it is not text");
    }
    int index = names.contains(rootFile) ? names.indexOf(rootFile) : firstXml(names);
    if (index < 0) {
      throw new TactusException(
          fileName + " is an archive with no MusicXML in it. Export the score as MusicXML.");
    }
    return () -> entry(zip, index);
  }

  private static String rootFile(byte[] container) {
    Matcher found = ROOT_FILE.matcher(TextFiles.decode(container));
    return found.find() ? found.group(found.group(1) != null ? 1 : 2).replace("&amp;", "&") : "";
  }

  private static int firstXml(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i).toLowerCase(Locale.ROOT);
      if ((name.endsWith(".xml") || name.endsWith(".musicxml"))
          && !name.startsWith("meta-inf")
          && !name.startsWith("__macosx")) {
        return i;
      }
    }
    return -1;
  }

  private static InputStream entry(byte[] zip, int index) throws IOException {
    ZipInputStream in = open(zip);
    for (int i = 0; i <= index; i++) {
      in.getNextEntry();
    }
    return in;
  }

  private static ZipInputStream open(byte[] zip) {
    return new ZipInputStream(new ByteArrayInputStream(zip), StandardCharsets.ISO_8859_1);
  }
}
