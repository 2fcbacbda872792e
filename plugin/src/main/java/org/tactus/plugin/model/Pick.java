package org.tactus.plugin.model;

import org.tactus.alignment.BarRange;

/**
 * Some bars of the comp, and where they come from.
 *
 * @param take a {@link KeptTake#number}
 * @param playing which of that take's playings of the first bar, from 0
 */
public record Pick(BarRange bars, int take, int playing) {}
