/**
 * What the editor shows and does, with no window in it. Start at {@link
 * org.tactus.plugin.model.Session}. Times are seconds on the host's timeline. It may use {@code
 * take}, the core's public API and {@code internal.facade}.
 */
package org.tactus.plugin.model;
