/** Maezawa and Okuno 2015: semi-Markov chains with a shared tempo. It may use signal. */
package org.tactus.internal.papers.mahler;
