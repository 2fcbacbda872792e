/**
 * Reads MusicXML as a score, offline. The file is first taken down as written, part by part; faults
 * of scanned scores are mended there; then bars, notes and the playing order are worked out. It may
 * use {@code read}, {@code chart}, {@code form}, {@code xml}, the values and {@code
 * internal.support}.
 */
package org.tactus.internal.read.musicxml;
