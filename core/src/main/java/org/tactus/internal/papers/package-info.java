/** The frame that the papers' methods share. They may use the engine, but it never uses them. */
package org.tactus.internal.papers;
