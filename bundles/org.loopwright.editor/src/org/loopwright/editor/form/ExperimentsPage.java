package org.loopwright.editor.form;

import java.util.Optional;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.meaning.Names;

/** The study's experiments, the form of the selected one, and the button that runs it. */
public final class ExperimentsPage extends TablePage {
    private static final int LIST_WIDTH = 230;

    private final Sheet sheet;
    private final Button run;
    private final MenuManager kinds = new MenuManager();

    public ExperimentsPage(Composite parent, Site site) {
        super(parent, site, Literals.STUDY__EXPERIMENTS);
        run = button("run", "Run", () -> chosen().ifPresent(site::run));
        run.setToolTipText("Save the study and run the selected experiment");
        GridDataFactory.fillDefaults()
                .grab(false, true)
                .indent(6, 0)
                .hint(LIST_WIDTH, SWT.DEFAULT)
                .applyTo(table.frame());
        table.addColumn("Name", 3, row -> Names.of((Named) row));
        table.addColumn("Kind", 2, row -> Labels.heading(row.eClass()));
        sheet = new Sheet(panel, document, 2);
        GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(sheet.control());
        table.viewer().addSelectionChangedListener(event -> showChosen());
        for (EClass type : Creation.types(Literals.STUDY__EXPERIMENTS)) {
            kinds.add(Widgets.action(Labels.heading(type), () -> add(type)));
        }
        panel.addDisposeListener(event -> kinds.dispose());
        site.addContextMenu(
                table.viewer().getTable(),
                menu -> chosen().ifPresent(experiment -> {
                    menu.add(Widgets.action("Run", () -> site.run(experiment)));
                    Offers.fill(menu, document, experiment);
                }));
    }

    private Optional<Experiment> chosen() {
        return table.selection().stream().map(Experiment.class::cast).findFirst();
    }

    private void showChosen() {
        sheet.show(chosen().map(EObject.class::cast));
        run.setEnabled(chosen().isPresent());
    }

    @Override
    void add() {
        Menu menu = kinds.createContextMenu(panel);
        menu.setLocation(buttons.toDisplay(6, buttons.getSize().y));
        menu.setVisible(true);
    }

    @Override
    public void refresh() {
        super.refresh();
        if (chosen().isEmpty()) {
            table.select(document.study().getExperiments().stream().limit(1).toList());
        }
        showChosen();
    }

    @Override
    public boolean hasForm() {
        return true;
    }

    @Override
    public void renameSelection() {
        sheet.control().setFocus();
    }
}
