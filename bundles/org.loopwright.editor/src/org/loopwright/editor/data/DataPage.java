package org.loopwright.editor.data;

import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.assist.NewExperiments;
import org.loopwright.diagram.assist.Offer;
import org.loopwright.diagram.edit.Creation;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.page.Page;
import org.loopwright.editor.page.Site;
import org.loopwright.editor.page.Widgets;
import org.loopwright.experiment.recorded.Recordings;
import org.loopwright.experiment.recorded.TablePreview;
import org.loopwright.experiment.result.Plot;
import org.loopwright.model.Detection;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Noise;
import org.loopwright.model.RecordedExperiment;
import org.loopwright.model.Sampling;
import org.loopwright.model.TableLayout;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** Takes a table of recorded cells from a file to an experiment: it is plotted, and its columns are confirmed. */
public final class DataPage implements Page {
    private static final int SIDE_WIDTH = 280;
    private static final String INVITATION =
            "Browse for a table of recorded cells: a CSV or text file, or a workbook. It is plotted here before anything is run.";

    private final Site site;
    private final Document document;
    private final Composite panel;
    private final Combo file;
    private final Combo problem;
    private final Button filter;
    private final Button estimate;
    private final ScrolledComposite side;
    private final ColumnChoices columns;
    private final ConditionChoices conditions;
    private final Label summary;
    private final Label doubt;
    private final Link sample;
    private final TableView view;
    private String trace = "";
    private Optional<Reading> reading = Optional.empty();
    private Optional<TablePreview> table = Optional.empty();

    public DataPage(Composite parent, Site site) {
        this.site = site;
        document = site.document();
        panel = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 6).applyTo(panel);
        Composite bar = Widgets.wide(Widgets.panel(panel, 7), 2);
        new Label(bar, SWT.NONE).setText("Table");
        file = Widgets.wide(new Combo(bar, SWT.DROP_DOWN), 1);
        file.setToolTipText("The file, from the study's folder. The list has those that experiments already read.");
        file.addListener(SWT.Selection, event -> open(file.getText()));
        file.addListener(SWT.DefaultSelection, event -> open(file.getText()));
        button(
                bar,
                "Browse…",
                "Choose a table",
                () -> Widgets.browse(panel, document.folder()).ifPresent(this::open));
        new Label(bar, SWT.NONE).setText("Problem");
        problem = new Combo(bar, SWT.READ_ONLY);
        problem.setToolTipText("The detection problem, which says what is observed");
        GridDataFactory.swtDefaults().hint(130, SWT.DEFAULT).applyTo(problem);
        problem.addListener(SWT.Selection, event -> refresh());
        filter = button(
                bar,
                "Filter",
                "Save the study, and find the likeliest hypothesis for each cell",
                () -> site.run(document.make("Filter the table", () -> experiment(Literals.FILTERING))));
        estimate = button(
                bar,
                "Estimate…",
                "Set up an estimation of the rates from these cells",
                () -> document.take(new Offer("Estimate", "", () -> experiment(Literals.ESTIMATION))));

        side = new ScrolledComposite(panel, SWT.V_SCROLL);
        side.setScrollbarsMode(SWT.NONE);
        side.setExpandHorizontal(true);
        side.setExpandVertical(true);
        side.setShowFocusedControl(true);
        GridDataFactory.fillDefaults().grab(false, true).hint(SIDE_WIDTH, 50).applyTo(side);
        Composite fields = new Composite(side, SWT.NONE);
        GridLayoutFactory.fillDefaults()
                .extendedMargins(0, 4, 0, 0)
                .spacing(0, 12)
                .applyTo(fields);
        side.setContent(fields);
        List<Composite> grids = Stream.generate(() -> Widgets.wide(Widgets.panel(fields, 2), 1))
                .limit(3)
                .toList();
        columns = new ColumnChoices(grids.get(0), grids.get(2), this::refresh);
        conditions = new ConditionChoices(grids.get(1), document);

        Composite main = Widgets.panel(panel, 1);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(main);
        summary = Widgets.wide(new Label(main, SWT.WRAP), 1);
        doubt = Widgets.wide(new Label(main, SWT.WRAP), 1);
        Widgets.warn(doubt, true);
        sample = Widgets.wide(new Link(main, SWT.NONE), 1);
        sample.setText("Each row is taken as an exact count that holds until the next. <a>They are noisy frames</a>");
        sample.addListener(
                SWT.Selection,
                event -> document.change("Add sampling", () -> detection().ifPresent(this::addSampling)));
        view = new TableView(main);
        GridDataFactory.fillDefaults().grab(true, true).hint(50, 50).applyTo(view.control());
    }

    private static Button button(Composite bar, String text, String tip, Runnable work) {
        var button = new Button(bar, SWT.PUSH);
        button.setText(text);
        button.setToolTipText(tip);
        button.addListener(SWT.Selection, event -> Widgets.attempt(work));
        return button;
    }

    private Stream<RecordedExperiment> recorded() {
        return document.study().getExperiments().stream()
                .filter(RecordedExperiment.class::isInstance)
                .map(RecordedExperiment.class::cast)
                .filter(experiment -> Features.isGiven(experiment, Literals.RECORDED_EXPERIMENT__TRACE));
    }

    private Optional<Detection> detection() {
        return document.study().getDetections().stream()
                .filter(detection -> Names.of(detection).equals(problem.getText())
                        && !detection.getObserved().isEmpty())
                .findFirst();
    }

    /** Reads a table afresh, as an experiment reads it if there is one that does. */
    private void open(String name) {
        trace = name.strip();
        reading = Optional.empty();
        Optional<RecordedExperiment> known = recorded()
                .filter(experiment -> experiment.getTrace().equals(trace))
                .findFirst();
        columns.reset(known.map(Recordings::layoutOf).orElse(Map.of()));
        known.map(RecordedExperiment::getDetection)
                .ifPresent(detection ->
                        problem.select(document.study().getDetections().indexOf(detection)));
        refresh();
    }

    @Override
    public void refresh() {
        int chosen = problem.getSelectionIndex();
        problem.setItems(
                document.study().getDetections().stream().map(Names::of).toArray(String[]::new));
        problem.select(Math.max(0, Math.min(chosen, problem.getItemCount() - 1)));
        String[] known = recorded().map(RecordedExperiment::getTrace).distinct().toArray(String[]::new);
        if (trace.isEmpty() && known.length > 0) {
            open(known[0]);
            return;
        }
        if (!Arrays.equals(known, file.getItems())) {
            file.setItems(known);
        }
        if (!file.getText().equals(trace)) {
            file.setText(trace);
        }
        Optional<Reading> wanted = wanted();
        if (!wanted.equals(reading) || wanted.isEmpty()) {
            reading = wanted;
            table = Optional.empty();
            wanted.ifPresent(this::read);
        }
        showState();
        site.selectionChanged();
    }

    /** Without a detection problem the table can still be looked at. */
    private Optional<Reading> wanted() {
        List<String> species = detection()
                .map(detection ->
                        detection.getObserved().stream().map(Names::of).toList())
                .orElse(List.of("Reading"));
        Map<String, String> layout = columns.givenFor(species);
        boolean isSampled =
                detection().map(detection -> detection.getSampling() != null).orElse(true);
        try {
            return Optional.of(trace)
                    .filter(name -> !name.isEmpty())
                    .map(name -> new Reading(
                            document.folder().resolve(name),
                            species,
                            isSampled,
                            Objects.toString(document.study().getTimeUnit(), ""),
                            layout));
        } catch (InvalidPathException noFile) {
            return Optional.empty();
        }
    }

    private void read(Reading wanted) {
        Display display = panel.getDisplay();
        Job.create("Reading " + trace, (ICoreRunnable) monitor -> {
                    TablePreview read = wanted.read();
                    List<Plot> plots = wanted.plots(read);
                    display.asyncExec(() -> {
                        if (!panel.isDisposed() && reading.equals(Optional.of(wanted))) {
                            table = Optional.of(read);
                            columns.show(read);
                            view.show(read, plots);
                            showState();
                        }
                    });
                })
                .schedule();
    }

    private void showState() {
        Optional<TablePreview> read = table.filter(found -> !found.cells().isEmpty());
        boolean isReady = read.isPresent() && detection().isPresent();
        filter.setEnabled(isReady);
        estimate.setEnabled(isReady);
        table.ifPresent(found -> conditions.show(
                CellPlot.conditions(found.cells()),
                detection().map(Names::hypotheses).orElse(List.of())));
        say(
                summary,
                reading.isEmpty()
                        ? INVITATION
                        : table.isEmpty()
                                ? "Reading the table…"
                                : read.map(found -> CellPlot.summary(
                                                found, reading.get().timeUnit()))
                                        .orElse(""));
        say(doubt, table.map(this::doubtAbout).orElse(""));
        Widgets.show(
                sample,
                table.filter(found -> !found.headings().isEmpty()).isPresent()
                        && reading.filter(Reading::isSampled).isEmpty());
        Widgets.show(side, reading.isPresent());
        Widgets.show(view.control(), reading.isPresent());
        side.setMinHeight(side.getContent().computeSize(SIDE_WIDTH, SWT.DEFAULT).y);
        panel.layout(true, true);
    }

    private String doubtAbout(TablePreview read) {
        if (!read.problem().isEmpty()) {
            return ColumnChoices.inTheseWords(read.problem().replace(document.folder() + java.io.File.separator, ""));
        }
        if (detection().isEmpty()) {
            return "To filter or estimate, add a detection problem on the Detection page, and tick what it observes.";
        }
        return read.warnings().isEmpty() ? "" : "Not all of the table could be taken as it is. Read the notes.";
    }

    private static void say(Label label, String text) {
        label.setText(Widgets.plain(text));
        Widgets.show(label, !text.isEmpty());
    }

    /** The interval is for simulated cells; recorded ones keep their own times. */
    private void addSampling(Detection detection) {
        Sampling sampling = (Sampling) Creation.add(detection, Literals.DETECTION__SAMPLING, Literals.SAMPLING);
        sampling.setNoise(Noise.GAUSSIAN);
        table.stream()
                .flatMap(read -> read.cells().stream())
                .filter(cell -> cell.times().length > 1)
                .findFirst()
                .ifPresent(cell -> sampling.setInterval(Numbers.brief(cell.times()[1] - cell.times()[0])));
    }

    /** Gives the confirmed columns to the experiment of this kind that reads the table, or to a new one. */
    private RecordedExperiment experiment(EClass kind) {
        Detection detection = detection().orElseThrow();
        TableLayout layout = columns.confirmed(table.orElseThrow());
        Optional<RecordedExperiment> known = recorded()
                .filter(experiment -> experiment.eClass() == kind
                        && experiment.getDetection() == detection
                        && experiment.getTrace().equals(trace))
                .filter(experiment -> !Features.isGiven(experiment, Literals.TIMED_EXPERIMENT__UNTIL))
                .findFirst();
        known.filter(experiment -> !EcoreUtil.equals(experiment.getTable(), layout))
                .ifPresent(experiment -> experiment.setTable(layout));
        return known.orElseGet(() -> kind == Literals.FILTERING
                ? NewExperiments.filtering(detection, trace, layout)
                : NewExperiments.estimation(detection, trace, layout));
    }

    @Override
    public Control control() {
        return panel;
    }

    @Override
    public EObject root() {
        return document.study();
    }

    /** The Properties view then has the readout, which the plot helps to set. */
    @Override
    public List<EObject> selection() {
        return List.of(detection().map(EObject.class::cast).orElse(root()));
    }
}
