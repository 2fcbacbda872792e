/**
 * The score as a listener expects it: its events, their templates, and the graph of its jumps. It
 * uses {@code listen} for the frequency axes, and {@code read} for written time.
 */
package org.tactus.internal.expect;
