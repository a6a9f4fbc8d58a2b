package org.loopwright.diagram.edit;

import java.util.List;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.expression.Syntax;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** One attribute of one element that holds an expression. */
record Formula(EObject owner, EAttribute attribute) {
    /** Returns every expression written in the element and its contents. */
    static List<Formula> in(EObject root) {
        return Names.contents(root).stream()
                .flatMap(owner -> owner.eClass().getEAllAttributes().stream()
                        .filter(attribute -> Features.isExpression(attribute) && Features.isGiven(owner, attribute))
                        .map(attribute -> new Formula(owner, attribute)))
                .toList();
    }

    boolean mentions(String name) {
        String text = owner.eGet(attribute).toString();
        return text.contains(name) && Syntax.mentions(text, name);
    }

    void rename(String name, String replacement) {
        if (mentions(name)) {
            owner.eSet(attribute, Syntax.rename(owner.eGet(attribute).toString(), name, replacement));
        }
    }
}
