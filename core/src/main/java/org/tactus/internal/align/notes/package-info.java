/** Gives each note its onset, end and loudness. It may use timing, pulse and onsets. */
package org.tactus.internal.align.notes;
