/** Niedermayer and Widmer 2010: anchor notes, and the others between them. It may use dtw. */
package org.tactus.internal.papers.anchors;
