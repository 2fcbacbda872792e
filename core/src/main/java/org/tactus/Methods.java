package org.tactus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.TactusException;
import org.tactus.internal.align.DefaultMethod;
import org.tactus.internal.align.method.Method;
import org.tactus.internal.align.method.Setting;
import org.tactus.internal.papers.anchors.AnchorsMethod;
import org.tactus.internal.papers.dtw.DtwMethod;
import org.tactus.internal.papers.mahler.MahlerMethod;
import org.tactus.internal.papers.violin.ViolinMethod;

/** The alignment methods, by the names that users give them. */
final class Methods {
  private static final Map<String, Method> BY_NAME = new LinkedHashMap<>();
  private static final Map<String, List<Setting>> SETTINGS =
      Map.of(
          AnchorsMethod.NAME,
          AnchorsMethod.SETTINGS,
          ViolinMethod.NAME,
          ViolinMethod.SETTINGS,
          MahlerMethod.NAME,
          MahlerMethod.SETTINGS);

  static {
    BY_NAME.put(Method.DEFAULT, DefaultMethod::align);
    BY_NAME.put(DtwMethod.NAME, DtwMethod::align);
    BY_NAME.put(AnchorsMethod.NAME, AnchorsMethod::align);
    BY_NAME.put(ViolinMethod.NAME, ViolinMethod::align);
    BY_NAME.put(MahlerMethod.NAME, MahlerMethod::align);
  }

  private Methods() {}

  static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** Refuses an unknown method, and settings that it does not have. */
  static void check(AlignOptions options) {
    named(options.method());
    Setting.check(
        SETTINGS.getOrDefault(options.method().toLowerCase(Locale.ROOT), List.of()), options);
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
