/**
 * The score on the screen: engraved MusicXML, or a chart's bars of chords. It uses no other package
 * of the plugin.
 */
package org.tactus.plugin.notation;
