package org.tactus.takes;

/**
 * One playing of a bar, or of part of it, in one of several takes.
 *
 * @param take index into {@link Coverage#takes}
 * @param bar position in the file from 1
 * @param playing how often the take has played this bar before, in repeats and restarts alike
 * @param passage index into the passages of the take's alignment
 * @param quartersPerMinute the mean tempo
 * @param slips how many of the notes that start in it are wrong or missed
 * @param restart whether the take goes to it in a way that is not written; never the first bar
 */
public record TakeBar(
    int take,
    int bar,
    int playing,
    int passage,
    double startSeconds,
    double endSeconds,
    double confidence,
    double quartersPerMinute,
    int slips,
    boolean restart) {}
