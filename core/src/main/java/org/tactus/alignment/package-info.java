/**
 * What an alignment is asked to do, and its result, as immutable values. It may use {@code score}
 * and {@code common}.
 */
package org.tactus.alignment;
