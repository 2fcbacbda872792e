/**
 * The files that Tactus writes for an alignment, and the pins file that it reads. It may use the
 * values, {@code tempo}, {@code internal.read} and {@code internal.support.text}, and so cannot
 * know which method ran.
 */
package org.tactus.export;
