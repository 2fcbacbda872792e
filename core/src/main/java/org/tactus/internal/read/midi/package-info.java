/** Reads Standard MIDI Files as scores, forgiving the faults that real files have. */
package org.tactus.internal.read.midi;
