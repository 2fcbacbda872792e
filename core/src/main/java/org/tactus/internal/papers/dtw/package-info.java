/** Dynamic time warping, and the baseline: multiscale DTW on chroma. It may use signal. */
package org.tactus.internal.papers.dtw;
