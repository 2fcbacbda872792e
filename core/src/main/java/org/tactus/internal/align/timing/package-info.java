/** Times a route's visits to the frame, and learns the take's timbre. It may use route. */
package org.tactus.internal.align.timing;
