/** Files, their limits and their text; numbers as text. It may use only {@code common}. */
package org.tactus.internal.support.text;
