/** Dynamic time warping, and the baseline method: multiscale DTW on chroma. */
package org.tactus.internal.papers.dtw;
