package org.loopwright.sbml.ui;

import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.loopwright.sbml.reading.Choice;
import org.loopwright.sbml.reading.ImportLog;

/** Lists the choices of an import, each with a box to clear in order to undo it. */
@NonNullByDefault({})
final class ChoicesPage extends WizardPage {
    private static final int WIDTH = 640;

    private Tree tree;
    private Text remarks;
    private boolean filled;

    ChoicesPage() {
        super("choices", "How the Model Is Read", null);
    }

    @Override
    public void createControl(Composite parent) {
        var panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().applyTo(panel);
        tree = new Tree(panel, SWT.BORDER | SWT.CHECK);
        GridDataFactory.fillDefaults().grab(true, true).hint(WIDTH, 200).applyTo(tree);
        tree.addListener(SWT.Selection, event -> {
            if (event.detail == SWT.CHECK && event.item instanceof TreeItem item) {
                Stream.of(item.getItems()).forEach(child -> child.setChecked(item.getChecked()));
                Stream.of(tree.getItems()).forEach(ChoicesPage::summarise);
            }
        });
        new Label(panel, SWT.NONE).setText("Notes, which the study's description keeps:");
        remarks = new Text(panel, SWT.BORDER | SWT.MULTI | SWT.WRAP | SWT.READ_ONLY | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().hint(WIDTH, 80).applyTo(remarks);
        setControl(panel);
    }

    private static void summarise(TreeItem group) {
        long checked = Stream.of(group.getItems()).filter(TreeItem::getChecked).count();
        group.setChecked(checked > 0);
        group.setGrayed(checked > 0 && checked < group.getItemCount());
    }

    @Override
    public void setVisible(boolean visible) {
        super.setVisible(visible);
        if (visible && !filled) {
            // The dialog is still turning the page, and cannot show progress until it has.
            tree.getDisplay().asyncExec(() -> {
                if (!tree.isDisposed()) {
                    ((ImportWizard) getWizard()).preview().ifPresent(this::fill);
                }
            });
        }
    }

    private void fill(ImportLog log) {
        filled = true;
        Map<Choice.Kind, TreeItem> groups = new EnumMap<>(Choice.Kind.class);
        for (Choice choice : log.choices()) {
            TreeItem group = groups.computeIfAbsent(choice.kind(), kind -> new TreeItem(tree, SWT.NONE));
            group.setText(choice.statement());
            var item = new TreeItem(group, SWT.NONE);
            item.setText(choice.subject());
            item.setData(choice);
            item.setChecked(true);
            group.setChecked(true);
            group.setExpanded(true);
        }
        remarks.setText(log.remarks().isEmpty() ? "None." : String.join("\n", log.remarks()));
        setDescription(
                groups.isEmpty()
                        ? "The file can be read in one way only."
                        : "Clear a box to make that choice the other way.");
    }

    /** Drops what was shown of another file. */
    void forget() {
        filled = false;
        setErrorMessage(null);
        if (tree != null) {
            tree.removeAll();
            remarks.setText("");
        }
    }

    Set<String> undone() {
        return Stream.of(tree.getItems())
                .flatMap(group -> Stream.of(group.getItems()))
                .filter(item -> !item.getChecked())
                .map(item -> ((Choice) item.getData()).key())
                .collect(Collectors.toSet());
    }
}
