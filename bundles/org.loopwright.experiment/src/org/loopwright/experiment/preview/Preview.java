package org.loopwright.experiment.preview;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Lazy;
import org.loopwright.base.Monitor;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Circuit;
import org.loopwright.model.Detection;
import org.loopwright.model.Named;
import org.loopwright.model.Pathway;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.Start;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.meaning.Wiring;
import org.loopwright.model.validation.Validator;

/**
 * A subject as it was at one moment, ready to be run with any values of its parameters. It works on a copy of the study
 * without the experiments, so the editor may go on, and a fault in a part that is not shown stops nothing.
 */
public final class Preview {
    private static final int POINTS = 200;
    private static final int MOST_SPECIES = 12;

    /** How many times the end time a pathway runs to reach a stationary start. */
    private static final double BURN_IN = 10;

    private final Subject subject;
    private final Source source;
    private final double[] times;
    private final Optional<Evidence> evidence;
    private final Lazy<List<Problem>> errors;

    /**
     * Copies the study, and so belongs on the thread that edits it.
     *
     * @param folder where the study's own files are
     */
    public Preview(Subject original, double until, Path folder) {
        subject = original.copy();
        times = TimeGrid.of(until, until / POINTS);
        Study study = subject.study();
        evidence = subject.detection()
                .filter(detection -> Names.hypotheses(detection).size() > 1)
                .map(detection -> new Evidence(subject, detection, until, until / POINTS));
        study.getExperiments().clear();
        evidence.ifPresent(wanted -> study.getExperiments().add(wanted.experiment()));
        source = new Source(study, folder.resolve("study"), new byte[0]);
        errors = new Lazy<>(
                () -> Validator.check(study).stream().filter(Problem::isError).toList());
    }

    /** Starts a drawing with some parameters set to other values, by name. */
    public Drawing drawing(Map<String, Double> overrides) {
        Map<String, String> texts = new LinkedHashMap<>();
        overrides.forEach((name, value) -> texts.put(name, Numbers.exact(value)));
        return new Drawing(Values.of(subject.study()).withOverrides(texts));
    }

    private Map<String, String> titles() {
        List<? extends Named> observed =
                subject.detection().<List<Species>>map(Detection::getObserved).orElse(List.of());
        List<? extends Named> all = subject.network() instanceof Pathway pathway
                ? pathway.getSpecies()
                : ((Circuit) subject.network()).getNodes();
        Map<String, String> titles = new LinkedHashMap<>();
        observed.stream()
                .filter(all::contains)
                .forEach(species -> titles.put(Names.of(species), Names.of(species) + ", observed"));
        all.stream().limit(MOST_SPECIES).forEach(element -> titles.putIfAbsent(Names.of(element), Names.of(element)));
        return titles;
    }

    /** The plots for one set of values, which fill in step by step. Each step may be on another thread than the last. */
    public final class Drawing {
        private final Values values;
        private final ModelCompiler compiler = new ModelCompiler(source.tables(), times[times.length - 1]);
        private final List<TimeCourses> courses = new ArrayList<>();
        private final Set<String> notes = new LinkedHashSet<>();
        private List<Series> ratios = List.of();
        private boolean hasEvidence;

        private Drawing(Values values) {
            this.values = values;
        }

        /** Solves the rate equations. */
        public void solve(Monitor monitor) {
            List<Condition> conditions = new ArrayList<>();
            attempt("There is no preview yet. ", () -> {
                requireSound(Stream.concat(Stream.of(subject.network()), subject.hypotheses().stream())
                        .map(EObject.class::cast)
                        .toList());
                subject.hypotheses().forEach(hypothesis -> conditions.add(Condition.of(hypothesis, values)));
                if (conditions.isEmpty()) {
                    conditions.add(Condition.plain(values));
                }
                add(
                        new TimeCourses.Panel(
                                "", titles(), condition -> compiler.compile(subject.network(), condition)),
                        conditions,
                        monitor);
            });
            if (courses.isEmpty()) {
                return;
            }
            hasEvidence = evidence.isPresent();
            for (Circuit circuit : subject.circuits()) {
                String output = Names.of(circuit.getOutput());
                attempt("Circuit " + Names.of(circuit) + " is left out. ", () -> {
                    requireSound(List.of(circuit));
                    add(
                            new TimeCourses.Panel(
                                    Names.of(circuit),
                                    Map.of(output, output + ", output of " + Names.of(circuit)),
                                    condition -> compiler.compile(circuit, (Pathway) subject.network(), condition)),
                            conditions,
                            monitor);
                });
            }
            if (subject.network() instanceof Pathway pathway
                    && pathway.getSpecies().size() > titles().size()) {
                notes.add("Only " + titles().size() + " of the "
                        + pathway.getSpecies().size() + " species are shown.");
            }
        }

        private void add(TimeCourses.Panel panel, List<Condition> conditions, Monitor monitor) {
            Optional<BurnIn> burnIn = subject.detection()
                    .filter(detection -> detection.getStart() == Start.STATIONARY)
                    .map(detection -> new BurnIn(
                            condition -> compiler.compile(
                                    subject.network(),
                                    detection.getBefore() == null
                                            ? condition
                                            : Condition.of(detection.getBefore(), values)),
                            BURN_IN * times[times.length - 1]));
            var next = new TimeCourses(panel, conditions, times, burnIn);
            next.solve(monitor);
            courses.add(next);
        }

        /** Adds sampled runs. */
        public void sample(Monitor monitor) {
            courses.forEach(panel -> attempt("There are no sampled runs. ", () -> panel.sample(monitor)));
        }

        /** Adds L. */
        public void filter(Monitor monitor) {
            evidence.filter(wanted -> hasEvidence).ifPresent(wanted -> {
                attempt("There is no L. ", () -> {
                    requireSound(List.of(wanted.experiment().getDetection(), wanted.experiment()));
                    ratios = wanted.curves(source, values, monitor);
                });
                hasEvidence = !ratios.isEmpty();
            });
        }

        /** Ends the drawing as it is, with the reason. */
        void abandon(String reason) {
            hasEvidence = false;
            notes.add(reason);
        }

        private void requireSound(List<EObject> parts) {
            Stream<EObject> followed = parts.stream()
                    .filter(Circuit.class::isInstance)
                    .flatMap(circuit -> Wiring.of((Circuit) circuit).stream())
                    .map(Wiring::pathway);
            Set<EObject> needed = Stream.concat(
                            followed,
                            parts.stream()
                                    .flatMap(part -> Names.contents(part).stream())
                                    .flatMap(user -> user.eCrossReferences().stream())
                                    .filter(Signal.class::isInstance))
                    .collect(Collectors.toSet());
            for (Problem error : errors.get()) {
                if (EcoreUtil.isAncestor(parts, error.element()) || EcoreUtil.isAncestor(needed, error.element())) {
                    throw new ModelException(error);
                }
            }
        }

        private void attempt(String consequence, Runnable work) {
            try {
                work.run();
            } catch (InputException | AnalysisException e) {
                notes.add(consequence
                        + (e instanceof ModelException placed ? placed.problem().message() : e.getMessage()));
            }
        }

        /** Returns L, the circuits' outputs, and then the species, the observed ones first. */
        public List<Plot> plots() {
            String unit = Objects.toString(subject.study().getTimeUnit(), "");
            String timeAxis = unit.isBlank() ? "Time" : "Time (" + unit + ")";
            List<Plot> plots = new ArrayList<>();
            evidence.filter(wanted -> hasEvidence).ifPresent(wanted -> plots.add(wanted.plot(timeAxis, ratios)));
            Stream.concat(courses.stream().skip(1), courses.stream().limit(1))
                    .forEach(panel -> plots.addAll(panel.plots(timeAxis)));
            return plots;
        }

        /** Returns why something is missing, a sentence each. */
        public List<String> notes() {
            return List.copyOf(notes);
        }
    }
}
