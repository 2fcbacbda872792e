/** Tells which parts a take holds, in which keys, and their material. It may use method. */
package org.tactus.internal.align.parts;
