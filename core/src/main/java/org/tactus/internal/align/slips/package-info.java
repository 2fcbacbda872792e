/** Listens to a finished alignment for wrong and missed notes, and for how hard drums were hit. */
package org.tactus.internal.align.slips;
