/**
 * The live follower. Nothing here looks at later audio, and nothing allocates after construction.
 */
package org.tactus.internal.follow;
