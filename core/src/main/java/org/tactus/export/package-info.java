/** The files that Tactus writes for an alignment, and the pins file that it reads. */
package org.tactus.export;
