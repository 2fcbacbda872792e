package org.tactus.internal.align.method;

import org.tactus.alignment.Alignment;
import org.tactus.common.Progress;

/**
 * A way to align. A method that wants the take's key, route and fit, or the default's note ends and
 * loudness, starts from {@code align.Survey} and ends with {@code align.Assembler}.
 */
@FunctionalInterface
public interface Method {
  Alignment align(Job job, Progress progress);
}
