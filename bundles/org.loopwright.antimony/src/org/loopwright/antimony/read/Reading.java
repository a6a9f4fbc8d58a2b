package org.loopwright.antimony.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.Script;
import org.loopwright.antimony.syntax.Symbol;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * A text as a study with one pathway.
 *
 * @param warnings how the text was read, where that was a choice
 * @param symbols the symbol behind each element; both directions of a reversible reaction have the same
 */
public record Reading(Pathway pathway, Script script, List<Remark> warnings, Map<Named, Symbol> symbols) {
    /** The comment that asks for mass action among like molecules. */
    public static final String MASS_ACTION = "mass action";

    static final Pattern MARK = Pattern.compile("(?i)mass[ -]action(?:$|[.:]\\s*)");

    /** Tells whether a comment is, or starts with a sentence that is, the one for mass action. */
    public static boolean isMark(String comment) {
        return MARK.matcher(comment).lookingAt();
    }

    /** Reads a whole model, or throws a {@link TextException}. */
    public static Reading ofFile(String text, OptionalDouble systemSize) {
        return new PathwayReader(Script.parse(text), Optional.empty(), systemSize).read();
    }

    /** Reads a new text for a pathway, which keeps its volume, and whose study's parameters keep their values. */
    public static Reading ofEdit(String text, Pathway edited) {
        return new PathwayReader(Script.parse(text), Optional.of(edited), OptionalDouble.empty()).read();
    }

    public Study study() {
        return Names.study(pathway);
    }

    /** Returns the words that an element of that name, or the feature at fault in it, comes from. */
    public Optional<Token> placeOf(String name, @Nullable EStructuralFeature feature) {
        return symbols.entrySet().stream()
                .filter(entry -> name.equals(entry.getKey().getName()))
                .map(Map.Entry::getValue)
                .findFirst()
                .map(symbol -> (feature == Literals.QUANTITY__DERIVATIVE
                                ? symbol.rateRule
                                : symbol.rule.or(() -> symbol.value))
                        .map(Symbol.Definition::place)
                        .orElse(symbol.place));
    }
}
