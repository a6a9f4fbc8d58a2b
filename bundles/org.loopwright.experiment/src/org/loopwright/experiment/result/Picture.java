package org.loopwright.experiment.result;

import org.loopwright.model.Network;

/**
 * A network to be drawn, such as a circuit that a search found.
 *
 * @param name the file's name, without its extension
 * @param network a pathway or circuit in a study of its own
 */
public record Picture(String name, String title, String caption, Network network) {}
