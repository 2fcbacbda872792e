/**
 * The default engine: {@code DefaultMethod} surveys a take, and then places its notes. It may use
 * read, listen and expect. Each package here may use those before it: method, parts, route, pulse,
 * drift, onsets, timing, notes, survey, pins.
 */
package org.tactus.internal.align;
