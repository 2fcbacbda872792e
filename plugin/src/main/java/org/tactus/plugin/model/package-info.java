/**
 * What the editor shows and does, with no window in it. Start at {@link
 * org.tactus.plugin.model.Session}. Times are seconds on the host's timeline.
 */
package org.tactus.plugin.model;
