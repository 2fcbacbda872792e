/** Reads audio files as takes: streamed, from any frame, mixed to mono. */
package org.tactus.internal.read.audio;
