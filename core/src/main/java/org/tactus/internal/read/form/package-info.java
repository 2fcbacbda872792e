/** Metres, sections, repeats, endings and jumps, and the order of playing that they give. */
package org.tactus.internal.read.form;
