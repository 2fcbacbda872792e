/**
 * The window. It draws the model and passes on the user's wishes, all on Swing's thread, and does
 * nothing slow. Jobs report their own failures, so their futures are not waited for. It may use
 * {@code model}, {@code take}, the core's public API and {@code internal.facade}.
 */
package org.tactus.plugin.editor;
