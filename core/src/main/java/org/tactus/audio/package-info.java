/** Recorded sound, read as a stream. Times are seconds from the take's first sample. */
package org.tactus.audio;
