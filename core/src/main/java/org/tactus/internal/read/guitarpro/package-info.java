/**
 * Guitar Pro 3 to 8. Versions 3 to 5 are binary; 6 to 8 pack an XML document, GPIF. Both are read
 * into a {@code Tab}, of which {@code TabScore} makes the score. It may use {@code form}, {@code
 * xml}, the values and {@code internal.support}.
 */
package org.tactus.internal.read.guitarpro;
