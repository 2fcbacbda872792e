/**
 * The two ways in: as the child of the VST3 shell, and as an editor on its own. It may use every
 * package of the plugin.
 */
package org.tactus.plugin;
