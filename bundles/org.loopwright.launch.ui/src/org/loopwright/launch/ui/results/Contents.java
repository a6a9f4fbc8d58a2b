package org.loopwright.launch.ui.results;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;

/** The list of what there is to look at in a run. The answer leads, and the tables are folded away. */
final class Contents {
    private final Tree tree;
    private Optional<Item> chosen = Optional.empty();

    Contents(Composite parent, Runnable onChoice) {
        tree = new Tree(parent, SWT.SINGLE);
        tree.addListener(SWT.Selection, event -> {
            if (event.item != null && event.item.getData() instanceof Item item) {
                chosen = Optional.of(item);
                onChoice.run();
            } else if (event.item instanceof TreeItem group) {
                group.setExpanded(true);
            }
        });
    }

    /** @param keepPlace whether to stay at the item that was being looked at, if the new list has its like */
    void show(List<Item> items, boolean keepPlace) {
        Optional<Item> before = chosen.filter(item -> keepPlace);
        chosen = items.stream()
                .filter(item -> before.filter(item::matches).isPresent())
                .findFirst()
                .or(() -> items.stream().findFirst());
        tree.removeAll();
        Map<String, TreeItem> groups = new HashMap<>();
        for (Item item : items) {
            TreeItem row = group(item)
                    .map(name -> new TreeItem(groups.computeIfAbsent(name, this::heading), SWT.NONE))
                    .orElseGet(() -> new TreeItem(tree, SWT.NONE));
            row.setText(item.title());
            row.setData(item);
            if (!(item instanceof Item.Rows) && row.getParentItem() != null) {
                row.getParentItem().setExpanded(true);
            }
            if (item == chosen.get()) {
                tree.setSelection(row);
            }
        }
    }

    private TreeItem heading(String name) {
        var row = new TreeItem(tree, SWT.NONE);
        row.setText(name);
        return row;
    }

    private static Optional<String> group(Item item) {
        if (item instanceof Item.Chart chart && chart.answer().isEmpty()) {
            return Optional.of("Plots");
        }
        if (item instanceof Item.Drawing) {
            return Optional.of("Diagrams");
        }
        return item instanceof Item.Rows ? Optional.of("Tables") : Optional.empty();
    }

    Optional<Item> chosen() {
        return chosen;
    }

    void setFocus() {
        tree.setFocus();
    }
}
