package org.loopwright.diagram;

import java.util.List;
import org.loopwright.model.Placed;

/**
 * An element as it is drawn.
 *
 * @param body the outline, whose centre is the element's position; labels may lie outside it
 * @param name where the name is written
 */
public record Shape(Placed element, Bounds body, Bounds name, List<Mark> marks) {}
