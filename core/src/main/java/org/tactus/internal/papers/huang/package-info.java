/**
 * Huang (2016): online decoding of a linear chain at a fixed tempo. It uses {@code follow} for the
 * likelihood of real audio.
 */
package org.tactus.internal.papers.huang;
