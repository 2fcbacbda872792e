/** The two ways in: as the child of the VST3 shell, and as an editor on its own. */
package org.tactus.plugin;
