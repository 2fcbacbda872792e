/**
 * The decoder over beats, for music that keeps a pulse. {@link BeatSearch} finds the way through
 * the score, and {@link BeatFit} lays a smooth tempo through the onsets near it. It may use method.
 */
package org.tactus.internal.align.pulse;
