package org.loopwright.launch.ui.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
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
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.part.ViewPart;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.launch.StoredRun;
import org.loopwright.launch.debug.RunProcess;
import org.loopwright.report.ResultFolder;

/** Shows a run, and beside it another to compare. */
@NonNullByDefault({})
public final class ResultsView extends ViewPart {
    static final String ID = "org.loopwright.launch.ui.results";

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM HH:mm:ss", Locale.ENGLISH).withZone(ZoneId.systemDefault());
    private static final int LEAST_PLOT_HEIGHT = 240;
    private static final String MODEL = "model";
    private static final String FOLDER = "folder";

    private final List<RunProcess.Written> experiments = new ArrayList<>();
    private List<Entry> entries = List.of();
    private List<Item> items = List.of();
    private List<Item> others = List.of();
    private Map<String, Double> fitted = Map.of();
    private Combo run;
    private Combo compared;
    private org.eclipse.swt.widgets.List contents;
    private Composite panes;
    private Label note;
    private Button export;
    private Button report;
    private Button apply;
    /** Counts the readings, so that one that has been overtaken is dropped. */
    private int readings;

    /** A run that can be chosen. */
    private record Entry(RunProcess.Written origin, StoredRun run) {
        String title() {
            return origin.folder().getFileName() + ", " + TIME.format(run.time());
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
        GridLayoutFactory.fillDefaults().spacing(0, 2).applyTo(parent);
        var bar = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(5).margins(4, 2).applyTo(bar);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(bar);
        run = combo(bar, "The run to show");
        compared = combo(bar, "A run to show beside it");
        export = button(
                bar,
                "Export...",
                () -> Panes.export(getSite().getShell(), chosen()).ifPresent(work -> background(work::run)));
        export.setToolTipText("Save a plot as .svg or .png, or a table as .csv");
        report = button(bar, "Open Report", this::openReport);
        apply = button(bar, "Apply Fit to Circuit", this::applyFit);
        var sash = new SashForm(parent, SWT.HORIZONTAL);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(sash);
        contents = new org.eclipse.swt.widgets.List(sash, SWT.V_SCROLL | SWT.H_SCROLL);
        contents.addListener(SWT.Selection, event -> showItem());
        var scroller = new ScrolledComposite(sash, SWT.V_SCROLL);
        panes = new Composite(scroller, SWT.NONE);
        scroller.setContent(panes);
        scroller.setExpandHorizontal(true);
        scroller.setExpandVertical(true);
        panes.setLayout(new FillLayout());
        sash.setWeights(1, 3);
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

    /** Shows the latest run of an experiment. */
    void show(RunProcess.Written written) {
        experiments.removeIf(known -> known.folder().equals(written.folder()));
        experiments.add(0, written);
        list();
    }

    private void list() {
        List<RunProcess.Written> known = List.copyOf(experiments);
        int reading = ++readings;
        background(() -> {
            List<Entry> found = new ArrayList<>();
            for (RunProcess.Written written : known) {
                StoredRun.of(written.folder()).forEach(stored -> found.add(new Entry(written, stored)));
            }
            later(() -> {
                if (reading == readings && !found.isEmpty()) {
                    entries = found;
                    run.setItems(found.stream().map(Entry::title).toArray(String[]::new));
                    run.select(0);
                    compared.setItems(run.getItems());
                    compared.add("Compare with...", 0);
                    compared.select(0);
                    read();
                }
            });
        });
    }

    private void read() {
        if (entries.isEmpty()) {
            return;
        }
        StoredRun first = entry().run;
        Optional<Entry> second = entries.stream()
                .skip(Math.max(0, compared.getSelectionIndex() - 1))
                .findFirst()
                .filter(entry -> compared.getSelectionIndex() > 0);
        int reading = ++readings;
        background(() -> {
            List<Item> mine = Item.of(first);
            List<Item> theirs = second.isPresent() ? Item.of(second.get().run) : List.of();
            Map<String, Double> values = first.summary().fitted();
            later(() -> {
                if (reading == readings) {
                    Optional<Item> same = mine.stream()
                            .filter(item -> !items.isEmpty() && item.matches(chosen()))
                            .findFirst();
                    items = mine;
                    others = theirs;
                    fitted = values;
                    contents.setItems(mine.stream().map(Item::title).toArray(String[]::new));
                    contents.select(same.map(mine::indexOf).orElse(Math.min(1, mine.size() - 1)));
                    export.setEnabled(true);
                    report.setEnabled(first.latest());
                    apply.setEnabled(!values.isEmpty());
                    showItem();
                }
            });
        });
    }

    private Entry entry() {
        return entries.get(run.getSelectionIndex());
    }

    private Item chosen() {
        return items.get(Math.max(0, contents.getSelectionIndex()));
    }

    private void showItem() {
        if (items.isEmpty()) {
            return;
        }
        Stream.of(panes.getChildren()).forEach(Control::dispose);
        Stream.concat(
                        Stream.of(chosen()),
                        others.stream().filter(chosen()::matches).limit(1))
                .forEach(item -> Panes.show(panes, item, text -> note.setText(text.replace("&", "&&"))));
        ((ScrolledComposite) panes.getParent()).setMinHeight(chosen() instanceof Item.Picture ? LEAST_PLOT_HEIGHT : 0);
        panes.layout();
    }

    private void openReport() {
        Path page = entry().origin.folder().resolveSibling(ResultFolder.PAGE);
        if (!Program.launch(page.toString())) {
            complain("No browser could be started. The report is " + page);
        }
    }

    private void applyFit() {
        try {
            FitApplier.apply(getSite().getPage(), entry().origin.model(), fitted);
        } catch (InputException | PartInitException e) {
            complain(e.getMessage());
        }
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
