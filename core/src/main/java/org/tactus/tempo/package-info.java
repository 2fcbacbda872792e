/**
 * The tempo map that a host imports. Positions here count quarter notes along the map, in playing
 * order and with the lead-in; times are seconds on the host's timeline.
 */
package org.tactus.tempo;
