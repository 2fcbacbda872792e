package org.tactus.bench;

import java.nio.file.Path;
import org.tactus.Tactus;
import org.tactus.common.Progress;
import org.tactus.internal.listen.Spectra;

/** A program that starts, decodes a take and takes its FFTs: what no alignment can do without. */
public final class Floor {
  private Floor() {}

  public static void main(String[] arguments) {
    System.out.println(Spectra.of(Tactus.readTake(Path.of(arguments[0])), Progress.NONE).frames());
  }
}
