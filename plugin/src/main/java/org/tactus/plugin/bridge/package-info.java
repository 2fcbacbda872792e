/** The Java end of the link to the VST3 shell. docs/bridge.md describes the protocol. */
package org.tactus.plugin.bridge;
