/** The decoder for free time: a rough way through the score's events. It may use parts. */
package org.tactus.internal.align.route;
