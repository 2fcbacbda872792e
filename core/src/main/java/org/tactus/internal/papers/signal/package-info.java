/** Signal processing that the papers' methods share. */
package org.tactus.internal.papers.signal;
