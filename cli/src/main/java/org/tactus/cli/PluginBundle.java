package org.tactus.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.tactus.common.UserData;

/** An installed Tactus.vst3. */
record PluginBundle(Path folder) {
  private static final String SYSTEM = System.getProperty("os.name", "");
  private static final boolean WINDOWS = SYSTEM.startsWith("Windows");

  static boolean existsForThisSystem() {
    return WINDOWS || SYSTEM.equals("Linux");
  }

  /** The folders in which hosts look for VST3 plugins. */
  static List<Path> searchedFolders() {
    if (WINDOWS) {
      return Stream.ofNullable(System.getenv("CommonProgramFiles"))
          .map(common -> Path.of(common, "VST3"))
          .toList();
    }
    return List.of(
        UserData.home().resolve(".vst3"), Path.of("/usr/lib/vst3"), Path.of("/usr/local/lib/vst3"));
  }

  static List<PluginBundle> in(List<Path> folders) {
    return folders.stream()
        .map(folder -> folder.resolve("Tactus.vst3"))
        .filter(Files::isDirectory)
        .map(PluginBundle::new)
        .toList();
  }

  /** Why a host could not use it, as the end of a sentence. */
  Optional<String> fault() {
    String processor = System.getProperty("os.arch", "").replace("amd64", "x86_64");
    String name = processor + (WINDOWS ? "-win/Tactus.vst3" : "-linux/Tactus.so");
    Path library = folder.resolve("Contents/" + name).toAbsolutePath();
    if (!Files.isRegularFile(library)) {
      return Optional.of("lacks Contents/" + name);
    }
    try (Stream<Path> jars = Files.list(folder.resolve("Contents/Resources/lib"))) {
      if (jars.noneMatch(jar -> String.valueOf(jar.getFileName()).startsWith("tactus-plugin"))) {
        return Optional.of("lacks its Java half");
      }
      System.load(library.toString());
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of("lacks Contents/Resources/lib");
    } catch (UnsatisfiedLinkError e) {
      return Optional.of("does not load (" + e.getMessage() + ")");
    }
  }
}
