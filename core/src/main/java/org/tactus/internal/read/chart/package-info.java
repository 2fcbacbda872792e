/**
 * Chord symbols, the notes that spell them, and chord charts as text. ChordPro and iReal Pro are
 * first rewritten as plain lines. {@code Tokens}, {@code MusicLine}, {@code Heading} and {@code
 * ChartLine} are the grammar; {@code ChartBars} and {@code ChartForm} make the bars; {@code
 * LineLog} accounts for every line. It may use {@code form}, the values and {@code
 * internal.support}.
 */
package org.tactus.internal.read.chart;
