/** Renders a warp: changes the timing of sound, and keeps its pitch and its attacks. */
package org.tactus.internal.stretch;
