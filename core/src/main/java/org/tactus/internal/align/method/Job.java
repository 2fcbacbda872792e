package org.tactus.internal.align.method;

import org.tactus.alignment.AlignOptions;
import org.tactus.audio.Take;
import org.tactus.internal.listen.Features;
import org.tactus.score.Score;

/** What a method is given. */
public record Job(Score score, Take take, Features features, AlignOptions options) {}
