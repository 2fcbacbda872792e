/** Turns Verovio's release for browsers into Java classes. Only scripts/engraver runs it. */
package org.tactus.engraver.build;
