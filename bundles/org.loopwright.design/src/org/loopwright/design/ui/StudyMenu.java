package org.loopwright.design.ui;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.loopwright.design.session.DiagramLayout;
import org.loopwright.design.session.OpenDocuments;
import org.loopwright.design.session.Representations;
import org.loopwright.design.session.Views;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Widgets;

/** The quick fixes and next steps of what is selected in a Sirius editor, and the way to the parameters. */
public final class StudyMenu extends CompoundContributionItem {
    @Override
    protected IContributionItem[] getContributionItems() {
        IWorkbenchPage page =
                PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
        var menu = new MenuManager();
        if (page.getActivePart() instanceof IEditorPart editor) {
            Representations.rootOf(editor).ifPresent(root -> {
                EObject element = page.getSelection() instanceof IStructuredSelection several && !several.isEmpty()
                        ? Views.selected(several.getFirstElement()).orElse(root)
                        : root;
                Offers.fill(menu, OpenDocuments.of(element), element);
                menu.add(Widgets.action("Open Parameters", Representations.of(root)::openParameters));
                Representations.representationOf(editor)
                        .flatMap(DiagramLayout::of)
                        .ifPresent(layout -> menu.add(Widgets.action("Arrange as in the Study", layout::arrange)));
            });
        }
        return menu.getItems();
    }
}
