package org.tactus.plugin.bridge;

/** Where the host's transport was at the last block. */
record Transport(
    long timelineFrame, int sampleRate, boolean playing, long auditionFrames, double bpm) {}
