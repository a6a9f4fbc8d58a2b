package org.loopwright.editor.text;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.diagram.edit.Clip;
import org.loopwright.diagram.edit.Deletion;
import org.loopwright.editor.canvas.RootChooser;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.form.ElementTable;
import org.loopwright.editor.page.Offers;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.editor.preview.PlotGrid;
import org.loopwright.experiment.preview.Preview;
import org.loopwright.experiment.preview.Subject;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Pathway;

/** The page on which a pathway is typed as Antimony. Its diagram, tables and preview follow beside the text. */
public final class TextPage implements Page {
    /** How long the keys rest before the text goes into the study. */
    private static final int PAUSE_MILLISECONDS = 400;

    private static final int MOST_REMARKS = 2;

    private final Document document;
    private final SashForm panel;
    private final RootChooser chooser;
    private final Label state;
    private final ModelText text;
    private final Label messages;
    private final CTabFolder tabs;
    private final DiagramPicture picture;
    private final ElementTable species;
    private final ElementTable reactions;
    private final PlotGrid plots;
    private final Map<Pathway, Draft> drafts = new HashMap<>();
    private final Runnable afterPause;
    private Draft draft;
    private boolean isTyping;
    private boolean isEntering;

    /** Whether the user has chosen to save although the text has an error. */
    private boolean isErrorExcused;

    public TextPage(Composite parent, Site site) {
        document = site.document();
        draft = blank();
        panel = new SashForm(parent, SWT.HORIZONTAL);
        afterPause = () -> {
            if (!panel.isDisposed() && isTyping) {
                document.finishTyping();
            }
        };
        var left = new Composite(panel, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .numColumns(3)
                .spacing(4, 2)
                .extendedMargins(6, 0, 2, 2)
                .applyTo(left);
        chooser = new RootChooser(left, document, Literals.STUDY__PATHWAYS, () -> {
            document.finishTyping();
            refresh();
        });
        state = Widgets.wide(new Label(left, SWT.NONE), 1);
        text = new ModelText(left, this::typed);
        GridDataFactory.fillDefaults().grab(true, true).span(3, 1).hint(50, 50).applyTo(text.control());
        text.control().addListener(SWT.FocusOut, event -> afterPause.run());
        left.setTabList(new Control[] {text.control()});
        messages = Widgets.wide(new Label(left, SWT.WRAP), 3);
        messages.addListener(
                SWT.MouseUp, event -> draft.remarks().stream().findFirst().ifPresent(text::goTo));
        tabs = new CTabFolder(panel, SWT.BORDER);
        picture = new DiagramPicture(tabs);
        species = PathwayTables.species(tabs, document, reason -> say(reason, true));
        reactions = PathwayTables.reactions(tabs, document, reason -> say(reason, true));
        plots = new PlotGrid(tabs);
        addTab("Diagram", picture.control());
        addTab("Species", species.frame());
        addTab("Reactions", reactions.frame());
        addTab("Time courses", plots.control());
        tabs.setSelection(0);
        tabs.addListener(SWT.Selection, event -> refreshBeside());
        panel.addListener(SWT.Hide, event -> plots.stop());
        for (ElementTable table : List.of(species, reactions)) {
            table.viewer().addSelectionChangedListener(event -> site.selectionChanged());
            site.addContextMenu(
                    table.viewer().getTable(),
                    menu -> Offers.fill(menu, document, selection().get(0)));
        }
        site.addContextMenu(text.control(), menu -> {});
        // Before the editor's own listener has this page refreshed.
        document.stack().addCommandStackEventListener(event -> {
            if (event.isPreChangeEvent()) {
                drafts.values().stream()
                        .filter(other -> !isEntering || other != draft)
                        .forEach(Draft::interrupt);
            }
        });
    }

    /** Returns the draft of a study that has no pathway yet. */
    private Draft blank() {
        Pathway pathway = LoopwrightFactory.eINSTANCE.createPathway();
        pathway.setName("pathway");
        return new Draft(document, pathway);
    }

    private void addTab(String title, Control control) {
        var item = new CTabItem(tabs, SWT.NONE);
        item.setText(title);
        item.setControl(control);
    }

    private void typed() {
        if (!isTyping) {
            document.finishTyping();
            isTyping = true;
            document.startTyping(this::enter);
        }
        panel.getDisplay().timerExec(PAUSE_MILLISECONDS, afterPause);
    }

    private void enter() {
        isEntering = true;
        isErrorExcused = false;
        try {
            drafts.put(draft.pathway(), draft);
            draft.enter(text.control().getText());
        } finally {
            isEntering = false;
            isTyping = false;
        }
    }

    private Optional<Pathway> pathway() {
        return chooser.chosen().map(Pathway.class::cast);
    }

    @Override
    public void refresh() {
        if (isTyping) {
            return;
        }
        chooser.refresh();
        draft = pathway()
                .map(shown -> drafts.computeIfAbsent(shown, key -> new Draft(document, key)))
                .orElseGet(() -> draft.hasError() && draft.pathway().eContents().isEmpty() ? draft : blank());
        draft.catchUp();
        List<Remark> remarks = draft.remarks();
        text.show(draft.text(), remarks);
        state.setText(draft.hasError() ? "Not in the study until it is mended" : "");
        Widgets.warn(state, draft.hasError());
        say(
                remarks.stream()
                        .limit(MOST_REMARKS)
                        .map(remark ->
                                (remark.end() > 0 ? "Line " + remark.line(draft.text()) + ": " : "") + remark.message())
                        .collect(Collectors.joining(
                                "\n",
                                "",
                                remarks.size() > MOST_REMARKS
                                        ? " (" + (remarks.size() - MOST_REMARKS) + " more)"
                                        : "")),
                remarks.stream().anyMatch(Remark::isError));
        refreshBeside();
    }

    private void say(String message, boolean isError) {
        messages.setText(Widgets.plain(message));
        Widgets.warn(messages, isError);
        Widgets.show(messages, !message.isEmpty());
        messages.getParent().layout();
        text.control().showSelection();
    }

    /** Only what is in view is worked out. */
    private void refreshBeside() {
        Control shown = tabs.getSelection().getControl();
        plots.stop();
        if (shown == picture.control()) {
            picture.show(pathway());
        } else if (shown == plots.control()) {
            Subject.in(document.study()).stream()
                    .filter(subject -> subject.network() == draft.pathway())
                    .findFirst()
                    .ifPresentOrElse(
                            subject ->
                                    plots.show(new Preview(subject, subject.usualEnd(), document.folder()), Map.of()),
                            () -> plots.showNothing("There is nothing to show until a reaction is typed."));
        } else {
            table().ifPresent(table -> PathwayTables.show(table, rows()));
        }
    }

    private Optional<ElementTable> table() {
        return Stream.of(species, reactions)
                .filter(table -> table.frame() == tabs.getSelection().getControl())
                .findFirst();
    }

    private List<?> rows() {
        return table().filter(table -> table == species).isPresent()
                ? draft.pathway().getSpecies()
                : draft.pathway().getReactions();
    }

    @Override
    public Optional<Runnable> undoOfDraft() {
        if (isTyping) {
            // Undo enters the typing first, and then asks again.
            return Optional.of(document::finishTyping);
        }
        return Optional.<Runnable>of(() -> {
                    draft.takeBack();
                    document.refresh();
                })
                .filter(undo -> draft.hasError());
    }

    @Override
    public boolean hasLooseWork() {
        return !isErrorExcused
                && drafts.values().stream()
                        .anyMatch(other -> other.hasError() && (other == draft || document.holds(other.pathway())));
    }

    @Override
    public boolean allowSaving() {
        if (hasLooseWork()) {
            isErrorExcused = MessageDialog.open(
                            MessageDialog.QUESTION,
                            panel.getShell(),
                            "Save",
                            "The Text page has an error, so what was last typed there is not in the study. Save the study without it?",
                            SWT.NONE,
                            "Save Without It",
                            "Cancel")
                    == 0;
        }
        return !hasLooseWork();
    }

    @Override
    public Control control() {
        return panel;
    }

    @Override
    public boolean reveal(EObject element) {
        return false;
    }

    @Override
    public List<EObject> selection() {
        return table().map(ElementTable::selection)
                .filter(chosen -> !chosen.isEmpty())
                .orElse(List.of(root()));
    }

    @Override
    public EObject root() {
        return chooser.chosen().orElse(document.study());
    }

    @Override
    public void deleteSelection() {
        table().ifPresent(table -> document.change("Delete", () -> Deletion.delete(table.selection())));
    }

    @Override
    public void selectAll() {
        table().ifPresent(table -> table.select(rows()));
    }

    @Override
    public void renameSelection() {
        table().ifPresent(table -> table.selection().stream()
                .findFirst()
                .ifPresent(row -> table.viewer().editElement(row, 0)));
    }

    @Override
    public void paste(Clip clip) {
        document.change("Paste", () -> clip.paste(root()));
    }
}
