package org.loopwright.editor.page;

import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.diagram.assist.NextSteps;
import org.loopwright.diagram.assist.Offer;
import org.loopwright.diagram.assist.QuickFixes;
import org.loopwright.editor.document.Document;

/** Shows quick fixes and next steps, as menu items or as links. */
public final class Offers {
    private Offers() {}

    /** Adds the fixes for an element's problems, and its next steps. */
    public static void fill(IMenuManager menu, Document document, EObject element) {
        document.problemsOf(element).stream()
                .flatMap(problem -> QuickFixes.of(problem).stream())
                .forEach(fix -> menu.add(Widgets.action(Widgets.plain(fix.label()), () -> document.fix(fix))));
        NextSteps.of(element).forEach(step -> menu.add(Widgets.action(step.label(), () -> document.take(step))));
        menu.add(new Separator());
    }

    /** Adds a link to a grid. It is followed once the click is over, since the edit may dispose of it. */
    public static void link(Composite parent, Offer offer, Consumer<Offer> follow) {
        var link = new org.eclipse.swt.widgets.Link(parent, SWT.NONE);
        link.setText("<a>" + Widgets.plain(offer.label().replace("<", "")) + "</a>");
        link.setToolTipText(Widgets.plain(offer.explanation()));
        link.addListener(
                SWT.Selection, event -> event.display.asyncExec(() -> Widgets.attempt(() -> follow.accept(offer))));
    }
}
