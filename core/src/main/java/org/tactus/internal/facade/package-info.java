/**
 * The one way by which the command and the plugin reach the core's insides: for what they must do
 * just as the library does, and the public API does not offer. No other internal type shows in it.
 * It may use any other part of the core, and no other part uses it.
 */
package org.tactus.internal.facade;
