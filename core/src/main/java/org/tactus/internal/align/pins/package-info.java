/** Times an alignment anew around the pins that changed. It may use notes, route and pulse. */
package org.tactus.internal.align.pins;
