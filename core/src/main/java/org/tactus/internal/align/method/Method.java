package org.tactus.internal.align.method;

import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;

/** A way to align. */
@FunctionalInterface
public interface Method {
  String DEFAULT = "default";

  Alignment align(Job job, Progress progress);
}
