/**
 * The Java end of the link to the VST3 shell. docs/bridge.md describes the protocol. It may use
 * {@code model}, {@code take}, the core's public API and {@code internal.facade}, and no Swing.
 */
package org.tactus.plugin.bridge;
