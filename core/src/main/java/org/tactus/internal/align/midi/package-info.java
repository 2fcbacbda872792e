/**
 * Aligns a score to a MIDI performance, key by key. {@code ChordGraph} holds the ways through the
 * score, {@code KeyDecoder} finds the likeliest, and each {@code KeyRun} of it pairs its notes with
 * keys and takes their times. It may use read, and nothing of the engine.
 */
package org.tactus.internal.align.midi;
