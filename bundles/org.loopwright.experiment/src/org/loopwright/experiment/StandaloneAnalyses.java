package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.base.Suggestions;
import org.loopwright.base.Workers;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.filtering.TraceAnalysis;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Table;
import org.loopwright.experiment.simulation.SimulationAnalysis;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.model.Detection;
import org.loopwright.model.Filtering;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Method;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Scenario;
import org.loopwright.model.Simulation;
import org.loopwright.model.Study;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Single analyses that need no experiment in the study. Each returns one table. */
public final class StandaloneAnalyses {
    private static final int DEFAULT_RUNS = 100;

    private StandaloneAnalyses() {}

    /** The end time and the step of the output. For recorded cells either may be NaN, for none. */
    public record Span(double until, double step) {}

    /**
     * Returns the mean and standard deviation of each species over time.
     *
     * @param network the name of a pathway or circuit; empty for the first
     * @param request its one input, if it has one, names a hypothesis or an experiment's input
     */
    public static Table simulate(
            Source source, String network, Method method, Span span, Request request, Workers workers) {
        return simulate(source, network, method, "", span, request, workers);
    }

    /** @param show the columns, as in a Simulation experiment; empty for every species */
    public static Table simulate(
            Source source, String network, Method method, String show, Span span, Request request, Workers workers) {
        Study study = source.study();
        Simulation simulation = LoopwrightFactory.eINSTANCE.createSimulation();
        simulation.setNetwork(network(source, network));
        simulation.setMethod(method);
        simulation.setShow(show);
        simulation.setRuns(DEFAULT_RUNS);
        String input = String.join("", request.inputs());
        TimeGrid.of(span.until, span.step);
        List<EObject> used = new ArrayList<>(List.of(simulation.getNetwork()));
        Names.contents(study).stream()
                .filter(element -> element instanceof Scenario scenario && input.equals(scenario.getName()))
                .forEach(used::add);
        return run(source, simulation, used, span, request, workers, context -> {
            var setup = new Setup(simulation, context);
            return new SimulationAnalysis(simulation, setup, List.of(condition(study, input, setup.values)));
        });
    }

    /** Returns the pathway or circuit of that name or, for the empty name, the only one. A pathway goes before circuits. */
    public static Network network(Source source, String name) {
        return pick(source, Names.networks(source.study()), "pathway or circuit", name);
    }

    /** Returns the hypothesis or experiment's input of that name or, for the empty name, the networks' own signals. */
    public static Condition condition(Study study, String name, Values values) {
        List<Scenario> scenarios = Names.contents(study).stream()
                .filter(Scenario.class::isInstance)
                .map(Scenario.class::cast)
                .toList();
        return name.isEmpty()
                ? Condition.plain(values)
                : Condition.of(Names.find(study, scenarios, "hypothesis or input", name), values);
    }

    /**
     * Returns the likelihoods of the cells in the request's tables.
     *
     * @param detection the name of a detection problem; empty for the only one
     */
    public static Table ratio(Source source, String detection, Span span, Request request, Workers workers) {
        List<Detection> detections = source.study().getDetections();
        Filtering filtering = LoopwrightFactory.eINSTANCE.createFiltering();
        filtering.setDetection(pick(source, detections, "detection problem", detection));
        TimeGrid.of(
                Double.isNaN(span.until) ? 1 : span.until,
                Double.isNaN(span.step) ? Double.MAX_VALUE : Double.isNaN(span.until) && span.step > 0 ? 1 : span.step);
        return run(
                source,
                filtering,
                List.of(filtering.getDetection()),
                span,
                request,
                workers,
                context -> new TraceAnalysis(filtering, context, false));
    }

    private static <T extends Named> T pick(Source source, List<T> elements, String kind, String name) {
        if (!name.isEmpty()) {
            return Names.find(source.study(), elements, kind, name);
        }
        if (elements.isEmpty()) {
            throw new InputException(source.file() + ": the study has no " + kind + ". Add one.");
        }
        long alike = elements.stream()
                .filter(element -> element.eClass() == elements.get(0).eClass())
                .count();
        if (alike > 1) {
            throw new InputException(source.file() + ": say which " + kind + " to use. "
                    + Suggestions.among("", elements.stream().map(Names::of).toList()));
        }
        return elements.get(0);
    }

    private static Table run(
            Source source,
            TimedExperiment experiment,
            List<? extends EObject> used,
            Span span,
            Request request,
            Workers workers,
            Function<Context, Analysis<?>> maker) {
        Values values = Values.of(source.study()).withOverrides(request.overrides());
        Validator.requireParts(source.study(), used, values)
                .forEach(doubt -> workers.monitor().warn(doubt.located()));
        experiment.setUntil(Double.isNaN(span.until) ? "" : Numbers.exact(span.until));
        experiment.setStep(Double.isNaN(span.step) ? "" : Numbers.exact(span.step));
        var findings = new Findings();
        source.study().getExperiments().add(experiment);
        try {
            Runner.complete(
                    maker.apply(new Context(source, request, values, findings, workers)),
                    findings,
                    "",
                    workers,
                    BlockStore.NONE);
        } catch (AnalysisException e) {
            throw new AnalysisException(source.file() + ": " + e.getMessage(), e);
        } finally {
            source.study().getExperiments().remove(experiment);
        }
        findings.warnings().addAll(source.tables().warnings());
        findings.warnings().forEach(workers.monitor()::warn);
        return findings.tables().get(0);
    }
}
