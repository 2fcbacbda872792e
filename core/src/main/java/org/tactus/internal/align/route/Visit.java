package org.tactus.internal.align.route;

import org.jspecify.annotations.Nullable;
import org.tactus.score.Jump;

/**
 * One playing of an event on the route. Frames are those of the features.
 *
 * @param event index into the events
 * @param endFrame where the route leaves it; before the next visit if other sound lies between
 * @param jump the written jump that led here, if one did
 */
public record Visit(int event, int frame, int endFrame, @Nullable Jump jump) {}
