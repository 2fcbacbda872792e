/** What the readers share: the kinds of file, drums' names, and tests of what was read. */
package org.tactus.internal.read;
