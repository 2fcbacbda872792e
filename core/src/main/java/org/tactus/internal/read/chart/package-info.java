/**
 * Chord symbols, the notes that spell them, and chord charts in plain text. It may use {@code
 * form}, the values and {@code internal.support}.
 */
package org.tactus.internal.read.chart;
