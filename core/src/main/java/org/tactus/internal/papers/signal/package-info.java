/** Signal processing that the papers' methods share. It may use listen. */
package org.tactus.internal.papers.signal;
