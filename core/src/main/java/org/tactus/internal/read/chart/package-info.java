/** Chord symbols, the notes that spell them, and chord charts in plain text. */
package org.tactus.internal.read.chart;
