package org.loopwright.synthesis.stepping;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The genes of a circuit, regulators before their targets as far as feedback allows.
 *
 * @param byInput the genes under each input, or one list if the inputs do not change their parameters
 * @param output the index of the gene whose count decides
 */
public record GeneNetwork(List<List<Gene>> byInput, int output) {

    public List<Gene> genes() {
        return byInput.get(0);
    }

    /** Returns the network with one gene changed. */
    public GeneNetwork with(int index, UnaryOperator<Gene> change) {
        List<List<Gene>> changed = new ArrayList<>();
        for (List<Gene> genes : byInput) {
            List<Gene> copy = new ArrayList<>(genes);
            copy.set(index, change.apply(genes.get(index)));
            changed.add(copy);
        }
        return new GeneNetwork(changed, output);
    }
}
