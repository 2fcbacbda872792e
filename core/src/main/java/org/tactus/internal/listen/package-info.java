/**
 * The take as spectra and curves, from a file or live; start at {@link
 * org.tactus.internal.listen.FrontEnd}. It knows nothing of the score, and uses only {@code
 * support}.
 */
package org.tactus.internal.listen;
