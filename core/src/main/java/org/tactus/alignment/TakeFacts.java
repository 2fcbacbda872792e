package org.tactus.alignment;

/**
 * What was learned about the take as a whole.
 *
 * @param transpositionSemitones how far above the score the take sounds
 * @param tuningCents how far above A = 440 Hz it is tuned, -50 to 50
 * @param fit 0 to 1: how sure it is that the take is a performance of the score
 */
public record TakeFacts(
    String name, double seconds, int transpositionSemitones, double tuningCents, double fit) {}
