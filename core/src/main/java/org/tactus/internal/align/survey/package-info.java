/** The three decoders behind one interface, {@link org.tactus.internal.align.survey.Reading}. */
package org.tactus.internal.align.survey;
