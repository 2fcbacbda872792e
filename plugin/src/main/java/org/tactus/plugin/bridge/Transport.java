package org.tactus.plugin.bridge;

/**
 * Where the host's transport was at the last block.
 *
 * @param clockFrame counts all frames before it, and never jumps
 */
record Transport(
    long clockFrame, long timelineFrame, int sampleRate, boolean playing, long auditionFrames) {}
