/**
 * Tries decoders, keys and parts until a reading fits, or refuses the take. It may use every
 * package of the engine but pins and midi.
 */
package org.tactus.internal.align.survey;
