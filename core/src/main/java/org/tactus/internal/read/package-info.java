/** What the file readers share: the limits, the kinds of file, and faults put in words. */
package org.tactus.internal.read;
