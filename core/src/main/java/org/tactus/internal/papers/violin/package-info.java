/** Syue et al. 2017: two-stage DTW against a reference made from the take. It may use dtw. */
package org.tactus.internal.papers.violin;
