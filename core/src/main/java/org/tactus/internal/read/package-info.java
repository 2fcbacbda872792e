/**
 * What the readers share: the kinds of file, drums' names, and tests of what was read. It may use
 * the values, {@code chart} and {@code internal.support}.
 */
package org.tactus.internal.read;
