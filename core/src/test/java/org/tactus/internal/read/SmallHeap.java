package org.tactus.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a test's main method in a JVM with 256 MB of heap. */
final class SmallHeap {
  private SmallHeap() {}

  /** Returns what it printed, once it has ended well. */
  static String run(Class<?> main, Path folder, String... more)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:+UseSerialGC", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), main.getName()));
    command.add(folder.toString());
    command.addAll(List.of(more));
    Path log = Files.createTempFile(folder, "output", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    // Our own readers are on trial, and a spoilt header would start MuseScore for seconds.
    builder.environment().put("TACTUS_MUSESCORE", folder.resolve("no-musescore").toString());
    Process process = builder.start();
    try {
      boolean ended = process.waitFor(10, TimeUnit.MINUTES);
      String said = new String(Files.readAllBytes(log), UTF_8);
      assertThat(ended && process.exitValue() == 0).as(said).isTrue();
      return said;
    } finally {
      process.destroyForcibly();
    }
  }
}
