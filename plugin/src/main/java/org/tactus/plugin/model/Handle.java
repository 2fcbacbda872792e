package org.tactus.plugin.model;

/**
 * Something that can be dragged: one playing of a bar line, beat or note.
 *
 * @param passage index into the alignment's passages
 * @param seconds where it is now
 */
public record Handle(int passage, double quarters, double seconds) {}
