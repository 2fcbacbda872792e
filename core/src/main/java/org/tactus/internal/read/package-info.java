/**
 * What the readers share: the kinds of file, drums' names, written time, and tests of what was
 * read. It may use the values, {@code chart}, {@code guitarpro} and {@code internal.support}.
 */
package org.tactus.internal.read;
