/**
 * The tempo map that a host imports. Positions here count quarter notes along the map, in playing
 * order and with the lead-in; times are seconds on the host's timeline. It may use the values,
 * {@code internal.read} and {@code internal.support.text}.
 */
package org.tactus.tempo;
