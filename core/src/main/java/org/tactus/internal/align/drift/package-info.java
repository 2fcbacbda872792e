/**
 * Follows pitch that moves within a take: a tape that speeds up, a singer who sinks, a key change
 * that the score lacks. The take's spectra are then shifted back. It may use route.
 */
package org.tactus.internal.align.drift;
