package org.tactus.engraver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * Engraves one score. Standard input brings two texts, Verovio's options and the MusicXML, and then
 * stays open for as long as the result is wanted. Standard output gets the number of pages, and a
 * text of SVG for each. A number is four bytes, highest first; a text is its length and its UTF-8.
 */
public final class EngraverMain {
  private static final int FAILED = 1;

  /** What Java too returns under -XX:+ExitOnOutOfMemoryError. */
  static final int OUT_OF_MEMORY = 3;

  private EngraverMain() {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    DataInputStream in = new DataInputStream(System.in);
    byte[] options = in.readNBytes(in.readInt());
    byte[] musicXml = in.readNBytes(in.readInt());
    endWithParent();

    Verovio verovio = new Verovio(options);
    int pages = verovio.layOut(musicXml);
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(System.out));
    out.writeInt(pages);
    for (int page = 1; page <= pages; page++) {
      byte[] svg = verovio.svg(page).getBytes(UTF_8);
      out.writeInt(svg.length);
      out.write(svg);
      out.flush();
    }
    out.flush();
    Runtime.getRuntime().halt(0);
  }

  private static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.readAllBytes();
              } catch (IOException e) {
                // A broken pipe says the same as a closed one.
              }
              Runtime.getRuntime().halt(FAILED);
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}
