/** Where a take's audio is: in a user's file, or captured from the host and kept on disk. */
package org.tactus.plugin.take;
