/**
 * The written music, as immutable values. Positions count quarter notes from the start of the file
 * as written, repeats not unfolded. Bars count from 1; parts and notes from 0. It uses no other
 * package.
 */
package org.tactus.score;
