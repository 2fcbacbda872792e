package org.tactus.common;

import java.nio.file.Path;
import java.util.Optional;

/** Where the plugin and the editor keep what belongs to no file of the user's. */
public final class UserData {
  private UserData() {}

  /** TACTUS_DATA if that is set, or else the system's place for a program's data. */
  public static Path folder() {
    return variable("TACTUS_DATA")
        .or(() -> variable("LOCALAPPDATA").map(local -> local.resolve("Tactus")))
        .or(() -> variable("XDG_DATA_HOME").map(shared -> shared.resolve("tactus")))
        .orElse(home().resolve(".local/share/tactus"));
  }

  /** The user's home folder, as hosts see it. */
  public static Path home() {
    return variable("HOME").orElse(Path.of(System.getProperty("user.home", ".")));
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
