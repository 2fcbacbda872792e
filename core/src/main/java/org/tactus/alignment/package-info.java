/** What an alignment is asked to do, and its result, as immutable values. */
package org.tactus.alignment;
