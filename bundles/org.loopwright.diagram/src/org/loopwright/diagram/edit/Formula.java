package org.loopwright.diagram.edit;

import java.util.List;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.expression.Syntax;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** One attribute of one element that holds an expression. */
public record Formula(EObject owner, EAttribute attribute) {
    /** Returns every expression written in the element and its contents. */
    public static List<Formula> in(EObject root) {
        return Names.contents(root).stream()
                .flatMap(owner -> owner.eClass().getEAllAttributes().stream()
                        .filter(attribute -> Features.isExpression(attribute) && Features.isGiven(owner, attribute))
                        .map(attribute -> new Formula(owner, attribute)))
                .toList();
    }

    public String text() {
        return owner.eGet(attribute).toString();
    }

    public boolean mentions(String name) {
        return text().contains(name) && Syntax.mentions(text(), name);
    }

    public void rename(String name, String replacement) {
        if (mentions(name)) {
            owner.eSet(attribute, Syntax.rename(text(), name, replacement));
        }
    }
}
