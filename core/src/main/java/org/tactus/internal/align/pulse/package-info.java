/**
 * The decoder over beats, for music that keeps a pulse. {@link BeatSearch} finds the way through
 * the score at 50 frames a second, and {@link BeatFit} lays a smooth tempo through the onsets near
 * it.
 */
package org.tactus.internal.align.pulse;
