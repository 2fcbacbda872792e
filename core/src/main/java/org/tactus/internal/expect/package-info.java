/**
 * The score as a listener expects it: its events, their templates, and the graph of its jumps. It
 * uses {@code listen} for the frequency axes.
 */
package org.tactus.internal.expect;
