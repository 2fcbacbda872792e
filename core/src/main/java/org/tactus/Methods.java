package org.tactus;

import java.util.List;
import org.tactus.alignment.AlignOptions;
import org.tactus.common.TactusException;
import org.tactus.internal.align.DefaultMethod;
import org.tactus.internal.align.grid.Mapper;
import org.tactus.internal.align.method.Method;
import org.tactus.internal.align.method.Setting;
import org.tactus.internal.papers.anchors.AnchorsMethod;
import org.tactus.internal.papers.dtw.DtwMethod;
import org.tactus.internal.papers.mahler.MahlerMethod;
import org.tactus.internal.papers.violin.ViolinMethod;

/** The alignment methods, by the names that users give them. */
final class Methods {
  private record Entry(String name, Method method, List<Setting> settings) {}

  private static final List<Entry> ALL =
      List.of(
          new Entry(
              Method.DEFAULT,
              (job, progress) ->
                  DefaultMethod.align(job, new Mapper(job.take(), job.features()), progress),
              List.of()),
          new Entry("dtw", DtwMethod::align, List.of()),
          new Entry("anchors", AnchorsMethod::align, AnchorsMethod.SETTINGS),
          new Entry("violin", ViolinMethod::align, ViolinMethod.SETTINGS),
          new Entry("mahler", MahlerMethod::align, MahlerMethod.SETTINGS));

  private Methods() {}

  static List<String> names() {
    return ALL.stream().map(Entry::name).toList();
  }

  /** Refuses an unknown method, and settings that it does not have. */
  static Method chosen(AlignOptions options) {
    for (Entry entry : ALL) {
      if (entry.name.equalsIgnoreCase(options.method())) {
        Setting.check(entry.settings, options);
        return entry.method;
      }
    }
    throw new TactusException(
        "There is no method \"%s\". Choose one of %s."
            .formatted(options.method(), String.join(", ", names())));
  }
}
