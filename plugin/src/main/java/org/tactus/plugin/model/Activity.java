package org.tactus.plugin.model;

/**
 * The slow job that is running.
 *
 * @param fraction 0 to 1
 */
public record Activity(String stage, double fraction) {}
