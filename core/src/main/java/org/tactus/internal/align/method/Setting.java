package org.tactus.internal.align.method;

import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.TactusException;

/**
 * A choice that one method offers.
 *
 * @param choices the values allowed, the default first; none if the value is a file's path
 */
public record Setting(String name, List<String> choices) {
  private static final String ON = "on";

  public static Setting oneOf(String name, String... choices) {
    return new Setting(name, List.of(choices));
  }

  /** A step that runs unless it is set to "off". */
  public static Setting step(String name) {
    return oneOf(name, ON, "off");
  }

  public static Setting file(String name) {
    return oneOf(name);
  }

  /** What the user chose, or else the default; empty for a file that was not given. */
  public String value(AlignOptions options) {
    return options.settings().getOrDefault(name, choices.isEmpty() ? "" : choices.get(0));
  }

  public boolean isOn(AlignOptions options) {
    return value(options).equals(ON);
  }

  /** Refuses a name or a value that the chosen method does not offer. */
  public static void check(List<Setting> offered, AlignOptions options) {
    List<String> names = offered.stream().map(Setting::name).toList();
    for (String name : options.settings().keySet()) {
      if (!names.contains(name)) {
        throw new TactusException(
            "The method "
                + options.method()
                + " has no setting \""
                + name
                + "\". "
                + (names.isEmpty()
                    ? "Leave it out, or choose another method."
                    : "It has " + String.join(", ", names) + "."));
      }
      Setting setting = offered.get(names.indexOf(name));
      if (!setting.choices.isEmpty() && !setting.choices.contains(setting.value(options))) {
        throw new TactusException(
            "The setting " + name + " must be one of " + String.join(", ", setting.choices) + ".");
      }
    }
  }
}
