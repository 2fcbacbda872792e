/** Signal processing that the papers' methods share. */
package org.tactus.internal.signal;
