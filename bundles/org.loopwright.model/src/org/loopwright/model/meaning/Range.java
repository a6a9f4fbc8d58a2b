package org.loopwright.model.meaning;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoublePredicate;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.util.EcoreUtil;

/** The results that a value may have; the metamodel gives one for each attribute. */
enum Range {
    ANY("a finite number", Double::isFinite),
    ANY_OR_INFINITE("a number", value -> !Double.isNaN(value)),
    NON_NEGATIVE("finite and 0 or more", value -> value >= 0 && Double.isFinite(value)),
    POSITIVE("finite and above 0", value -> value > 0 && Double.isFinite(value)),
    DURATION("0 or more, or inf", value -> value >= 0),
    PROBABILITY("above 0 and below 1", value -> value > 0 && value < 1);

    private static final Map<EAttribute, Range> OF_ATTRIBUTE = new ConcurrentHashMap<>();

    final String wording;
    final DoublePredicate allows;

    Range(String wording, DoublePredicate allows) {
        this.wording = wording;
        this.allows = allows;
    }

    static Range of(EAttribute attribute) {
        return OF_ATTRIBUTE.computeIfAbsent(attribute, key -> {
            String name = EcoreUtil.getAnnotation(key, "urn:loopwright", "range");
            return valueOf(Names.words(name).replace(' ', '_').toUpperCase(Locale.ROOT));
        });
    }
}
