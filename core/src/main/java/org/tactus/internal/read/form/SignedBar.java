package org.tactus.internal.read.form;

/**
 * What the order of playing needs to know of a bar.
 *
 * @param label the number that is printed
 * @param closesSection whether it ends with a double or final bar line
 * @param full whether it is as long as its metre says, unlike a pickup
 */
public record SignedBar(Signs signs, String label, boolean closesSection, boolean full) {}
