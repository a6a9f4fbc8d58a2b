package org.loopwright.launch.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Group;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.loopwright.diagram.notation.Labels;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;
import org.loopwright.launch.debug.Configurations;
import org.loopwright.model.LoopwrightPackage.Literals;

/** Gives one launch other tables of recorded cells, or says otherwise which part of them is which. */
@NonNullByDefault({})
final class CellsTab extends FormTab {
    private static final Map<Attribute, String> HINTS = Map.of(
            Attribute.TIME, "A heading or number",
            Attribute.CELL, "Columns that name a cell",
            Attribute.LABEL, "The column of conditions",
            Attribute.COLUMNS, "SPECIES=COLUMN, ...",
            Attribute.FRAMES, "FIRST-LAST",
            Attribute.INTERVAL, "Time between frames",
            Attribute.UNIT, "us, ms, s, min, h or d",
            Attribute.ORIGIN, "Time of the stimulus",
            Attribute.SHEET, "A name or number",
            Attribute.HEADER_ROWS, "A number; 0 for none");

    CellsTab() {
        super("Cells");
    }

    @Override
    void fill(Composite form) {
        Text files = box(form, Attribute.TRACE, "Tables");
        ((GridData) files.getLayoutData()).heightHint = 2 * files.getLineHeight();
        createPushButton(form, "Add...", null).addListener(SWT.Selection, event -> addTables(files));
        new Label(form, SWT.NONE).setText("One FILE or CONDITION=FILE on each line; none for the experiment's own.");
        var layout = new Group(form, SWT.NONE);
        layout.setText("Layout, where the headings and the experiment do not give it");
        GridDataFactory.fillDefaults().span(2, 1).grab(true, false).applyTo(layout);
        GridLayoutFactory.swtDefaults().numColumns(4).applyTo(layout);
        for (Attribute attribute : Attribute.LAYOUT) {
            EStructuralFeature feature = Literals.TABLE_LAYOUT.getEStructuralFeature(attribute.word());
            Control field = attribute == Attribute.SHAPE
                    ? choice(
                            layout,
                            attribute,
                            "Shape",
                            List.of("", "auto", "long", "rows", "columns", "dwells"),
                            "The experiment's own",
                            "Found from the table",
                            "A row for each reading",
                            "A row for each cell",
                            "A column for each cell",
                            "Dwell times")
                    : line(layout, attribute, Labels.heading(feature), HINTS.getOrDefault(attribute, ""));
            field.setToolTipText(Labels.help(feature));
            ((GridData) field.getLayoutData()).widthHint /= 2;
        }
    }

    private void addTables(Text files) {
        var dialog = new FileDialog(getShell(), SWT.OPEN | SWT.MULTI);
        dialog.setText("Add Tables of Cells");
        if (dialog.open() != null) {
            files.setText(Stream.concat(
                            files.getText().lines(),
                            Stream.of(dialog.getFileNames())
                                    .map(name -> reference(
                                            Path.of(dialog.getFilterPath()).resolve(name))))
                    .collect(Collectors.joining("\n")));
        }
    }

    /** A file of the workspace is named so that a shared launch finds it on another computer. */
    private static String reference(Path file) {
        return Stream.of(ResourcesPlugin.getWorkspace().getRoot().findFilesForLocationURI(file.toUri()))
                .filter(IFile::exists)
                .map(Configurations::reference)
                .findFirst()
                .orElse(file.toString());
    }

    @Override
    void follow(Settings settings) {
        // Every field applies to any table.
    }
}
