/** Tells which of a score's parts a take holds, and in which key each of them sounds. */
package org.tactus.internal.align.parts;
