/** Makes an alignment with a score meet the user's hints about beats and bars. */
package org.tactus.internal.align.hints;
