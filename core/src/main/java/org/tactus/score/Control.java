package org.tactus.score;

/**
 * A MIDI channel message other than a note: program, controller, pressure or pitch bend.
 *
 * @param part index into {@link Score#parts()}
 * @param status the status byte, channel included
 * @param data2 0 for a message with one data byte
 */
public record Control(int part, double quarters, int status, int data1, int data2) {}
