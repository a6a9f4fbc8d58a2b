package org.loopwright.launch.ui.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.IMemento;
import org.eclipse.ui.IViewSite;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.diagram.edit.OpenStudy;
import org.loopwright.experiment.FittedValues;
import org.loopwright.launch.FoundCircuit;
import org.loopwright.launch.StoredRun;
import org.loopwright.launch.ValueChange;
import org.loopwright.launch.debug.RunProcess;
import org.loopwright.model.Circuit;
import org.loopwright.report.ResultFolder;

/** Shows a run, and beside it another to compare. */
@NonNullByDefault({})
public final class ResultsView extends ViewPart {
    static final String ID = "org.loopwright.launch.ui.results";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    private static final String MODEL = "model";
    private static final String FOLDER = "folder";

    private final List<RunProcess.Written> experiments = new ArrayList<>();
    private List<Entry> entries = List.of();

    private List<Item> others = List.of();
    private Optional<Entry> shown = Optional.empty();
    private OpenStudies editors;
    private Combo run;
    private Combo compared;
    private Contents contents;
    private Composite panes;
    private Label note;
    private Button export;
    private Button report;
    private Button apply;
    private Button addCircuit;
    /** Count the work that is started, so that what has been overtaken is dropped. */
    private int listings;

    private int readings;

    /** A run that can be chosen. */
    private record Entry(RunProcess.Written origin, StoredRun run) {
        String title() {
            return origin.model().getFileName().toString().replaceFirst("\\.loop$", "") + " / "
                    + origin.folder().getFileName() + ", " + TIME.format(run.time());
        }
    }

    @Override
    public void init(IViewSite site, IMemento memento) throws PartInitException {
        super.init(site, memento);
        for (IMemento one : memento == null ? new IMemento[0] : memento.getChildren("experiment")) {
            experiments.add(new RunProcess.Written(Path.of(one.getString(MODEL)), Path.of(one.getString(FOLDER))));
        }
    }

    @Override
    public void saveState(IMemento memento) {
        entries.stream().map(Entry::origin).distinct().forEach(written -> {
            IMemento one = memento.createChild("experiment");
            one.putString(MODEL, written.model().toString());
            one.putString(FOLDER, written.folder().toString());
        });
    }

    @Override
    public void createPartControl(Composite parent) {
        IWorkbenchPage page = getSite().getPage();
        editors = new OpenStudies(page);
        page.addPartListener(editors);
        parent.addDisposeListener(event -> page.removePartListener(editors));
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
        var bar = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(6).margins(4, 2).applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        run = combo(bar, "The run to show");
        compared = combo(bar, "A run to show beside it");
        export = button(
                bar,
                "Export...",
                () -> contents.chosen()
                        .flatMap(item -> Panes.export(getSite().getShell(), item))
                        .ifPresent(work -> background(work::run)));
        export.setToolTipText("Save a plot as .svg or .png, or a table as .csv");
        report = button(bar, "Open Report", this::openReport);
        apply = button(bar, "Apply Fit...", () -> changeStudy(this::applyFit));
        addCircuit = button(bar, "Add Circuit to Study", () -> changeStudy(this::addCircuit));
        addCircuit.setToolTipText("Add the best circuit that the search found, as one step that Undo takes back");
        offer(apply, false);
        offer(addCircuit, false);
        var sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        contents = new Contents(sash, this::showItem);
        var scroller = new ScrolledComposite(sash, SWT.V_SCROLL);
        panes = new Composite(scroller, SWT.NONE);
        scroller.setContent(panes);
        scroller.setScrollbarsMode(SWT.NONE);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        panes.setLayout(new FillLayout());
        sash.setWeights(1, 3);
        scroller.addListener(SWT.Resize, event -> fitPanes());
        note = new Label(parent, SWT.NONE);
        GridDataFactory.fillDefaults().indent(4, 0).grab(true, false).applyTo(note);
        note.setText("Run an experiment to see its results here.");
        list();
    }

    private Combo combo(Composite bar, String tip) {
        var combo = new Combo(bar, SWT.READ_ONLY);
        combo.setToolTipText(tip);
        GridDataFactory.fillDefaults().grab(true, false).hint(120, SWT.DEFAULT).applyTo(combo);
        combo.addListener(SWT.Selection, event -> read());
        return combo;
    }

    private static Button button(Composite bar, String text, Runnable action) {
        var button = new Button(bar, SWT.PUSH);
        button.setText(text);
        button.setEnabled(false);
        button.addListener(SWT.Selection, event -> action.run());
        return button;
    }

    private static void offer(Button button, boolean applies) {
        button.setEnabled(applies);
        button.setVisible(applies);
        GridDataFactory.swtDefaults().exclude(!applies).applyTo(button);
        button.requestLayout();
    }

    /** Says why a launch failed, in place of earlier results that could be taken for its own. */
    void showFailure(String launch, String reason) {
        readings++;
        shown = Optional.empty();
        others = List.of();
        run.deselectAll();
        contents.show(List.of(new Item.Words("Failure", launch + " could not be run.\n\n" + reason)), false);
        report.setEnabled(false);
        offer(apply, false);
        offer(addCircuit, false);
        showItem();
    }

    /** Shows the latest run of an experiment. */
    void show(RunProcess.Written written) {
        experiments.removeIf(known -> known.folder().equals(written.folder()));
        experiments.add(0, written);
        list();
    }

    private void list() {
        List<RunProcess.Written> known = List.copyOf(experiments);
        int listing = ++listings;
        int reading = ++readings;
        background(() -> {
            List<Entry> found = new ArrayList<>();
            for (RunProcess.Written written : known) {
                StoredRun.of(written.folder()).forEach(stored -> found.add(new Entry(written, stored)));
            }
            later(() -> {
                if (!found.isEmpty() && listing == listings) {
                    entries = found;
                    run.setItems(found.stream().map(Entry::title).toArray(String[]::new));
                    compared.setItems(run.getItems());
                    compared.add("Compare with...", 0);
                    compared.select(0);
                    if (reading == readings) {
                        run.select(0);
                        read();
                    }
                }
            });
        });
    }

    private void read() {
        if (run.getSelectionIndex() < 0) {
            return;
        }
        Entry first = entries.get(run.getSelectionIndex());
        Optional<Entry> second = compared.getSelectionIndex() > 0
                ? Optional.of(entries.get(compared.getSelectionIndex() - 1))
                : Optional.empty();
        int reading = ++readings;
        background(() -> {
            List<Item> mine = RunItems.of(first.run);
            List<Item> theirs = second.isPresent() ? RunItems.of(second.get().run) : List.of();
            boolean found = first.run.foundCircuit().isPresent();
            boolean fits = !first.run.summary().fitted().isEmpty();
            later(() -> {
                if (reading == readings) {
                    contents.show(
                            mine,
                            shown.filter(last -> last.origin.equals(first.origin))
                                    .isPresent());
                    shown = Optional.of(first);
                    others = theirs;
                    export.setEnabled(true);
                    report.setEnabled(first.run.latest());
                    offer(apply, fits);
                    offer(addCircuit, found);
                    showItem();
                }
            });
        });
    }

    private void showItem() {
        Stream.of(panes.getChildren()).forEach(Control::dispose);
        contents.chosen()
                .ifPresent(chosen -> Stream.concat(
                                Stream.of(chosen),
                                others.stream().filter(chosen::matches).limit(1))
                        .forEach(item -> Panes.show(panes, item, text -> note.setText(text.replace("&", "&&")))));
        fitPanes();
        panes.layout();
    }

    /** A plot scrolls rather than shrink to nothing. Text and tables have scroll bars of their own. */
    private void fitPanes() {
        var scroller = (ScrolledComposite) panes.getParent();
        boolean scrolls = contents.chosen()
                .filter(item -> item instanceof Item.Chart || item instanceof Item.Drawing)
                .isPresent();
        scroller.setMinHeight(scrolls ? panes.computeSize(scroller.getClientArea().width, SWT.DEFAULT).y : 0);
    }

    private void openReport() {
        Path page = shown.orElseThrow().origin.folder().resolveSibling(ResultFolder.PAGE);
        if (!Program.launch(page.toString())) {
            complain("No browser could be started. The report is " + page);
        }
    }

    private void changeStudy(BiConsumer<StoredRun, OpenStudy> change) {
        Entry entry = shown.orElseThrow();
        try {
            change.accept(entry.run, editors.show(entry.origin.model()));
        } catch (InputException | PartInitException e) {
            complain(e.getMessage());
        }
    }

    private void applyFit(StoredRun stored, OpenStudy open) {
        StoredRun.Summary summary = stored.summary();
        var dialog = new FitDialog(
                getSite().getShell(), ValueChange.of(open.study(), summary.fitted()), summary.intervals());
        if (dialog.open() == Window.OK) {
            open.change("Apply Fit", () -> FittedValues.apply(open.study(), summary.fitted()));
        }
    }

    private void addCircuit(StoredRun stored, OpenStudy open) {
        List<Circuit> added = new ArrayList<>();
        stored.foundCircuit()
                .ifPresent(file -> open.change("Add Circuit", () -> added.add(FoundCircuit.add(file, open.study()))));
        added.forEach(open::reveal);
    }

    /** Work with files. */
    private interface FileWork {
        void run() throws IOException;
    }

    private void background(FileWork work) {
        Job.createSystem("Results", (ICoreRunnable) monitor -> {
                    try {
                        work.run();
                    } catch (IOException | UncheckedIOException | InputException | AnalysisException e) {
                        later(() -> complain(e.getMessage()));
                    }
                })
                .schedule();
    }

    private void later(Runnable work) {
        PlatformUI.getWorkbench().getDisplay().asyncExec(() -> {
            if (!panes.isDisposed()) {
                work.run();
            }
        });
    }

    private void complain(String message) {
        MessageDialog.openError(getSite().getShell(), "Results", message);
    }

    @Override
    public void setFocus() {
        contents.setFocus();
    }
}
