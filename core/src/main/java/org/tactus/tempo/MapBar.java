package org.tactus.tempo;

import org.tactus.score.Metre;

/** A bar of the host's ruler. Its metre gives its length, and has a power of two below. */
public record MapBar(double quarters, Metre metre) {}
