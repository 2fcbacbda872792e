package org.tactus.search;

/**
 * A place in a take that answers a search.
 *
 * @param cost lower is better; about the mean cosine distance between the score's chroma and the
 *     take's. {@link BarSearch#find} adds 1 where {@code played} is false
 * @param played whether the alignment puts these very bars here; if not, the place only sounds like
 *     them
 */
public record Match(double startSeconds, double endSeconds, double cost, boolean played) {
  /** Whether more than half of the shorter of the two lies in the other. */
  boolean overlaps(Match other) {
    double shared =
        Math.min(endSeconds, other.endSeconds) - Math.max(startSeconds, other.startSeconds);
    return 2 * shared > Math.min(endSeconds - startSeconds, other.endSeconds - other.startSeconds);
  }
}
