/**
 * The beat network: from the take's features to the odds of a beat and a bar line in each frame.
 */
package org.tactus.internal.align.beats;
