/** Following a live player: its options, the position it reports, and an accompaniment. */
package org.tactus.follow;
