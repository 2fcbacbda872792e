/**
 * Reads Standard MIDI Files as scores, forgiving the faults that real files have. It may use {@code
 * read}, the values and {@code internal.support}.
 */
package org.tactus.internal.read.midi;
