package org.tactus.score;

/** An instrument or voice: a MusicXML part, or a MIDI track (in format 0, a channel) with notes. */
public record Part(String name) {}
