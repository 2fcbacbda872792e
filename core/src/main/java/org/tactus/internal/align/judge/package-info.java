/**
 * Scores any decoder's passages on one scale. Start at {@link
 * org.tactus.internal.align.judge.Judge}.
 */
package org.tactus.internal.align.judge;
