/**
 * The {@code tactus} command. Data goes to standard output, and messages to standard error. It may
 * use the public API and {@code internal.facade}.
 */
package org.tactus.cli;
