/**
 * Recorded sound, read as a stream. Times are seconds from the take's first sample. It may use
 * {@code common}.
 */
package org.tactus.audio;
