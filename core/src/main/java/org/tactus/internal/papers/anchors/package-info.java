/** Niedermayer and Widmer 2010: chroma DTW, anchor notes from NMF, and the notes between. */
package org.tactus.internal.papers.anchors;
