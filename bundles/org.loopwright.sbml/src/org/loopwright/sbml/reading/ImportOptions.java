package org.loopwright.sbml.reading;

import java.util.OptionalDouble;
import java.util.Set;
import org.loopwright.base.InputException;

/**
 * How the user wants SBML read.
 *
 * @param systemSize molecules for each unit of substance; without it, amounts are taken as they are
 * @param undo the choices to make the other way: a {@link Choice#key()}, or the part before its colon for all of a kind
 */
public record ImportOptions(OptionalDouble systemSize, Set<String> undo) {
    public static final ImportOptions DEFAULT = new ImportOptions(OptionalDouble.empty(), Set.of());

    public ImportOptions {
        if (systemSize.stream().anyMatch(size -> !(size > 0 && Double.isFinite(size)))) {
            throw new InputException("The system size must be finite and above 0.");
        }
    }
}
