/**
 * Finds where some bars are played (Fremerey, Clausen, Ewert and Müller, "Sheet music-audio
 * identification", ISMIR 2009). Start from {@link org.tactus.search.BarSearch}. It uses the papers'
 * chroma.
 */
package org.tactus.search;
