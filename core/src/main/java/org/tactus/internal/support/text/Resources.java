package org.tactus.internal.support.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Text that ships inside the library. */
public final class Resources {
  private Resources() {}

  /** Reads the resource at a path under {@code org/tactus/}. */
  public static String text(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/org/tactus/" + path)) {
      if (in == null) {
        throw new IllegalStateException("the build left out " + path);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
