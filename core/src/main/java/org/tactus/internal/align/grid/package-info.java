/**
 * A take's beats, bars and chords, with no score. Start at {@link
 * org.tactus.internal.align.grid.Mapper}, which gives the {@link
 * org.tactus.internal.align.grid.PulseRun}s.
 *
 * <p>Whatever is laid on those beats is an {@link org.tactus.internal.align.grid.Hmm} with a step
 * for each beat: {@code BarLines} has a state for each place in the bar, and {@code HeardChords}
 * one for each triad. Written chords take the same evidence, from {@link
 * org.tactus.internal.align.grid.BeatHarmony}, with a state for each chord in their order.
 */
package org.tactus.internal.align.grid;
