package org.loopwright.antimony.write;

import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** The names in an element's expressions, which need not parse. */
public final class Mentions {
    private Mentions() {}

    private static Stream<EAttribute> expressions(EObject element) {
        return element.eClass().getEAllAttributes().stream()
                .filter(attribute -> Features.isExpression(attribute) && Features.isGiven(element, attribute));
    }

    /** Returns the names in the expressions of the element itself. */
    public static Stream<String> of(EObject element) {
        return expressions(element)
                .flatMap(attribute -> Token.split(element.eGet(attribute).toString()).stream())
                .filter(token -> token.kind() == Token.Kind.NAME)
                .map(Token::text);
    }

    /** Returns the names in the expressions of the element and all that is in it. */
    public static Set<String> within(EObject root) {
        return Names.contents(root).stream().flatMap(Mentions::of).collect(Collectors.toSet());
    }

    /** Renames the element, and its uses within the scope. */
    public static void rename(Named element, String name, EObject scope) {
        String old = Objects.toString(element.getName(), "");
        for (EObject user : Names.contents(scope)) {
            expressions(user)
                    .filter(attribute -> Syntax.mentions(user.eGet(attribute).toString(), old))
                    .toList()
                    .forEach(attribute -> user.eSet(
                            attribute, Syntax.rename(user.eGet(attribute).toString(), old, name)));
        }
        element.setName(name);
    }
}
