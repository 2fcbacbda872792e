/**
 * The engraver: a program that turns MusicXML into SVG with Verovio. It runs as a child process, so
 * that a trap, a hang or a lack of memory ends nothing else. It uses no other part of Tactus.
 */
package org.tactus.engraver;
