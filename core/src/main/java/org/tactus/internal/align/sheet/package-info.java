/**
 * Gives the chords of a sheet their lengths. The bars are those that {@code grid} hears with no
 * score; the sheet says which chords they hold, and where its sections and words are. Start at
 * {@link org.tactus.internal.align.sheet.SheetAligner}.
 */
package org.tactus.internal.align.sheet;
