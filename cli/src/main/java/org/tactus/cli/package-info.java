/** The {@code tactus} command. Data goes to standard output, and messages to standard error. */
package org.tactus.cli;
