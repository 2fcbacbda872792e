/**
 * Lays a score on a grid that is already known, so that the pulse goes on where the score does not.
 * Start at {@link org.tactus.internal.align.lay.LaidScore}.
 */
package org.tactus.internal.align.lay;
