/**
 * The score as a musician reads it, for the editor and the report: MusicXML engraved, and a chart
 * as bars of chords. Aligning never runs the engraver.
 */
package org.tactus.notation;
