/** Start at {@link org.tactus.Tactus}: it reads a score and a take, and aligns them. */
package org.tactus;
