/**
 * Metres, sections, repeats, endings and jumps, and the order of playing that they give. It may use
 * the values and {@code internal.support}.
 */
package org.tactus.internal.read.form;
