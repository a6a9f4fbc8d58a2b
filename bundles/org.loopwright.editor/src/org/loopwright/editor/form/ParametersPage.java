package org.loopwright.editor.form;

import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.base.Numbers;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Values;

/** The study's parameters, with the number that each comes to. */
public final class ParametersPage extends TablePage {
    public ParametersPage(Composite parent, Site site) {
        super(parent, site, Literals.STUDY__PARAMETERS);
        GridDataFactory.fillDefaults().grab(true, true).span(2, 1).applyTo(table.frame());
        for (EStructuralFeature feature : List.of(
                Literals.NAMED__NAME,
                Literals.PARAMETER__VALUE,
                Literals.PARAMETER__UNIT,
                Literals.NAMED__DESCRIPTION)) {
            table.addColumn(feature, feature == Literals.NAMED__DESCRIPTION ? 6 : 2);
            if (feature == Literals.PARAMETER__VALUE) {
                table.addColumn("Equals", 2, this::number);
            }
        }
        site.addContextMenu(table.viewer().getTable(), menu -> {
            Offers.fill(menu, document, selection().get(0));
            menu.add(Widgets.action("Add Parameter", this::add));
        });
    }

    private String number(EObject parameter) {
        try {
            return Numbers.brief(Values.of(document.study()).get((Parameter) parameter));
        } catch (ModelException invalid) {
            return "?";
        }
    }

    @Override
    void add() {
        add(Literals.PARAMETER);
        renameSelection();
    }
}
