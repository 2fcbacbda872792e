/**
 * Reads audio files as takes: streamed, from any frame, mixed to mono. It may use {@code read},
 * {@code midi}, the values and {@code internal.support}.
 */
package org.tactus.internal.read.audio;
