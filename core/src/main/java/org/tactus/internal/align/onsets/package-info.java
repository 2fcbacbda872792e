/** A small network that hears where one known note starts. training/ makes its weights. */
package org.tactus.internal.align.onsets;
