/** Maezawa and Okuno 2015: semi-Markov chains with harmonic emissions and a shared tempo. */
package org.tactus.internal.papers.mahler;
