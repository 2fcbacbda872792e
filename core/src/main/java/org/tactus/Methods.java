package org.tactus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.common.TactusException;
import org.tactus.internal.engine.DefaultMethod;
import org.tactus.internal.method.Method;

/** The alignment methods, by the names that users give them. */
final class Methods {
  private static final Map<String, Method> BY_NAME = new LinkedHashMap<>();

  static {
    BY_NAME.put(DefaultMethod.NAME, DefaultMethod::align);
  }

  private Methods() {}

  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  static Method named(String name) {
    Method method = BY_NAME.get(name.toLowerCase(Locale.ROOT));
    if (method == null) {
      throw new TactusException(
          "There is no method \"" + name + "\". Choose one of " + String.join(", ", names()) + ".");
    }
    return method;
  }
}
