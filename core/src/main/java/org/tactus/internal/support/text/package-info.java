/** Files, their limits and their text; numbers as text. */
package org.tactus.internal.support.text;
