package org.loopwright.experiment;

import java.util.List;
import java.util.stream.Collectors;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/**
 * A number that an experiment will give, and that expectations and scans can name.
 *
 * @param parts words and elements of the study, whose names are joined by points
 */
public record Measure(String meaning, List<Object> parts) {
    /** As the last part, stands for a name that only the data know, such as a cell's. */
    public static final String ANY = "*";

    public static Measure of(String meaning, Object... parts) {
        return new Measure(meaning, List.of(parts));
    }

    public String name() {
        return parts.stream()
                .map(part -> part instanceof Named named ? Names.of(named) : part.toString())
                .collect(Collectors.joining("."));
    }

    public boolean isCalled(String asked) {
        String name = name();
        return name.endsWith(ANY) ? asked.startsWith(name.substring(0, name.length() - 1)) : name.equals(asked);
    }
}
