package org.tactus.internal.align.drift;

import org.tactus.internal.listen.PitchShift;

/**
 * A key that moves.
 *
 * @param openingSemitones how far above the expected key the take starts
 * @param shift how far it moves from there
 */
public record Modulation(int openingSemitones, PitchShift shift) {}
