/**
 * Matches two takes of one piece by their sound, with no score; start at {@link
 * org.tactus.internal.match.TakeMatcher}.
 */
package org.tactus.internal.match;
