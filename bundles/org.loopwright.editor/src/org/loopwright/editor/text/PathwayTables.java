package org.loopwright.editor.text;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jface.layout.TableColumnLayout;
import org.eclipse.jface.viewers.ColumnWeightData;
import org.eclipse.swt.widgets.Composite;
import org.loopwright.antimony.law.RateLaws;
import org.loopwright.antimony.write.PathwayWriter;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.form.ElementTable;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;

/** The tables of a pathway's species and reactions, edited in place. */
final class PathwayTables {
    private static final int ROOM_TO_EDIT = 8;

    private PathwayTables() {}

    static ElementTable species(Composite parent, Document document, Consumer<String> refusals) {
        var table = new ElementTable(parent, document, refusals);
        table.addColumn(Literals.NAMED__NAME, 3);
        table.addColumn(Literals.SPECIES__KIND, 3);
        table.addColumn(Literals.SPECIES__INITIAL, 2);
        table.addColumn("Rate of change", 8, row -> RateLaws.change((Species) row));
        return table;
    }

    static ElementTable reactions(Composite parent, Document document, Consumer<String> refusals) {
        var table = new ElementTable(parent, document, refusals);
        table.addColumn(Literals.NAMED__NAME, 3);
        table.addColumn("Reaction", 5, row -> PathwayWriter.equation((Reaction) row));
        table.addColumn("Rate law", 6, row -> RateLaws.text((Reaction) row));
        table.addColumn("Kind", 3, row -> switch (((Reaction) row).getLaw()) {
            case MASS_ACTION -> "mass action";
            case HILL -> "Hill";
            case FORMULA -> "formula";
        });
        return table;
    }

    /** Widens each column to its longest entry, so that no law is cut off; the table then scrolls sideways. */
    static void show(ElementTable table, List<?> rows) {
        table.show(rows);
        var layout = (TableColumnLayout) table.frame().getLayout();
        for (var column : table.viewer().getTable().getColumns()) {
            column.pack();
            layout.setColumnData(column, new ColumnWeightData(1, column.getWidth() + ROOM_TO_EDIT));
        }
        table.frame().layout();
    }
}
