/**
 * The live follower; start at {@link org.tactus.internal.follow.LivePosition}. Nothing here looks
 * at later audio, and nothing allocates after construction. It uses {@code listen} and {@code
 * expect}.
 */
package org.tactus.internal.follow;
