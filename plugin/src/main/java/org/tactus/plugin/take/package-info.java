/**
 * Where a take's audio is: in a user's file, or captured from the host and kept on disk. It may use
 * the core's public API and {@code internal.facade}.
 */
package org.tactus.plugin.take;
