/** Proposes readings until the judge is content, and completes the best. */
package org.tactus.internal.align.contest;
