package org.loopwright.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.AnalysisException;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.base.Workers;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.result.Check;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Result;
import org.loopwright.model.Expectation;
import org.loopwright.model.Experiment;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Parameter;
import org.loopwright.model.Scenario;
import org.loopwright.model.Study;
import org.loopwright.model.TimedExperiment;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;
import org.loopwright.model.meaning.Values;
import org.loopwright.model.validation.Validator;

/** Runs the experiments that a request picks from a study. Making one checks the study and the request. */
public final class Runner {
    private final Source source;
    private final Request request;
    private final Values values;
    private final List<Problem> doubts;
    private final List<Experiment> experiments;

    public Runner(Source source, Request request) {
        this.source = source;
        this.request = request;
        Study study = source.study();
        values = Values.of(study).withOverrides(request.overrides());

        if (study.getExperiments().isEmpty()) {
            throw new InputException(source.file() + ": the study has no experiment. Add one, or use 'simulate'.");
        }
        List<Experiment> named = request.experiments().isEmpty()
                ? study.getExperiments()
                : request.experiments().stream()
                        .distinct()
                        .map(name -> Names.find(study, study.getExperiments(), "experiment", name))
                        .toList();
        doubts = Validator.requireParts(study, named, values);
        named.stream()
                .flatMap(experiment -> StudyCheck.unknownMeasures(experiment).stream())
                .findFirst()
                .ifPresent(problem -> {
                    throw new ModelException(problem);
                });
        if (!request.trace().files().isEmpty()
                && named.stream().map(ExperimentKinds::underlying).noneMatch(request::givesCellsTo)) {
            throw new InputException(source.file()
                    + ": --trace is for an estimation or a filtering, and none is run. Choose one with --experiment.");
        }
        List<Scenario> offered = named.stream()
                .flatMap(experiment -> scenarios(experiment).stream())
                .toList();
        request.inputs().forEach(name -> Names.find(study, offered, "input", name));
        experiments = named.stream()
                .filter(experiment -> request.inputs().isEmpty()
                        || scenarios(experiment).stream()
                                .anyMatch(scenario -> request.inputs().contains(scenario.getName())))
                .toList();
        if (!request.experiments().isEmpty() && experiments.size() < named.size()) {
            throw new ModelException(
                    named.stream()
                            .filter(experiment -> !experiments.contains(experiment))
                            .findFirst()
                            .orElseThrow(),
                    "It has none of the inputs " + String.join(", ", request.inputs()) + ". Run it apart.");
        }
    }

    private static List<Scenario> scenarios(Experiment experiment) {
        return Condition.scenarios((TimedExperiment) ExperimentKinds.underlying(experiment));
    }

    /** Returns the names of the experiments that will run. */
    public List<String> names() {
        return experiments.stream().map(Names::of).toList();
    }

    /** Runs the experiments in turn. Blocks that the store has are not worked out again. */
    public List<Result> run(Workers workers, BlockStore store) {
        doubts.forEach(doubt -> workers.monitor().warn(doubt.located()));
        return experiments.stream()
                .map(experiment -> naming(experiment, () -> run(experiment, workers, store)))
                .toList();
    }

    /** Works out and stores one share of the blocks; shares are numbered from 1. */
    public void runShare(int share, int shares, Workers workers, BlockStore store) {
        for (Experiment experiment : experiments) {
            Workers labelled = workers.labelled(experiment.getName());
            int offset = experiments.indexOf(experiment);
            naming(experiment, () -> {
                Analysis<?> analysis = analysis(
                        source, experiment, request, values.with(experiment.getSettings()), new Findings(), labelled);
                int[] blocks = IntStream.range(0, analysis.blocks())
                        .filter(block -> (block + offset) % shares == share - 1)
                        .toArray();
                work(analysis, blocks, experiment.getName(), labelled, store, (block, index) -> {});
                return blocks;
            });
        }
    }

    private Result run(Experiment experiment, Workers workers, BlockStore store) {
        Values own = values.with(experiment.getSettings());
        Findings findings = findings(source, experiment, request, own, workers.labelled(experiment.getName()), store);
        findings.warnings().forEach(warning -> workers.monitor().warn(experiment.getName() + ": " + warning));
        Map<String, Double> parameters = new LinkedHashMap<>();
        Names.parameters(source.study())
                .forEach(parameter -> parameters.put(Names.of(parameter), valueOf(parameter, own)));
        List<Check> checks = new ArrayList<>();
        for (Expectation expectation : experiment.getExpectations()) {
            String measure = expectation.getMeasure().strip();
            if (!findings.measures().containsKey(measure) && !request.inputs().isEmpty()) {
                workers.monitor()
                        .warn(experiment.getName() + ": The expectation on " + measure
                                + " is skipped, since the chosen inputs do not give it.");
                continue;
            }
            if (!findings.measures().containsKey(measure)) {
                workers.monitor()
                        .warn(experiment.getName() + ": This run did not give the measure " + measure
                                + ", so its expectation is not met.");
            }
            checks.add(new Check(
                    measure,
                    findings.measures().getOrDefault(measure, Double.NaN),
                    own.number(expectation, Literals.EXPECTATION__AT_LEAST, Double.NEGATIVE_INFINITY),
                    own.number(expectation, Literals.EXPECTATION__AT_MOST, Double.POSITIVE_INFINITY)));
        }
        return new Result(
                experiment.getName(),
                ExperimentKinds.of(experiment).name(),
                Objects.toString(experiment.getDescription(), ""),
                request.seedOf(experiment),
                parameters,
                findings,
                checks);
    }

    /** A parameter that no experiment uses may have no value. */
    private static double valueOf(Parameter parameter, Values values) {
        try {
            return values.get(parameter);
        } catch (ModelException unused) {
            return Double.NaN;
        }
    }

    public static double measure(Findings findings, String name, EObject asker) {
        if (!findings.measures().containsKey(name)) {
            throw new ModelException(
                    asker,
                    "There is no measure '" + name + "'. "
                            + Suggestions.among(name, findings.measures().keySet()));
        }
        return findings.measures().get(name);
    }

    /** Runs one experiment whole, under values that already have its settings. */
    public static Findings findings(
            Source source, Experiment experiment, Request request, Values values, Workers workers, BlockStore store) {
        var findings = new Findings();
        complete(
                analysis(source, experiment, request, values, findings, workers),
                findings,
                Names.of(experiment),
                workers,
                store);
        findings.warnings().addAll(source.tables().warnings());
        return findings;
    }

    static <B extends Record> void complete(
            Analysis<B> analysis, Findings findings, String name, Workers workers, BlockStore store) {
        work(analysis, IntStream.range(0, analysis.blocks()).toArray(), name, workers, store, (block, index) -> {
            findings.warnings().addAll(block.warnings());
            analysis.absorb(index, block.outcome());
        });
        analysis.finish();
    }

    private static Analysis<?> analysis(
            Source source, Experiment experiment, Request request, Values values, Findings findings, Workers workers) {
        return ExperimentKinds.of(experiment)
                .analysis(experiment, new Context(source, request, values, findings, workers));
    }

    private static <B extends Record> void work(
            Analysis<B> analysis,
            int[] blocks,
            String name,
            Workers workers,
            BlockStore store,
            BiConsumer<Block<B>, Integer> sink) {
        if (Arrays.stream(blocks)
                .anyMatch(index -> store.find(name, index, analysis.blockType()).isEmpty())) {
            analysis.prepare();
        }
        // Too few blocks to fill the threads may use them within each block.
        int within = blocks.length == 1 ? workers.threads() : 1;
        int[] taken = {0};
        workers.stream(
                "Running",
                blocks.length,
                (i, monitor) -> store.find(name, blocks[i], analysis.blockType())
                        .orElseGet(() -> {
                            Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
                            var block = new Block<>(
                                    analysis.compute(blocks[i], new Workers(within, monitor.warningTo(warnings::add))),
                                    List.copyOf(warnings));
                            store.keep(name, blocks[i], block);
                            return block;
                        }),
                (Block<B> block) -> sink.accept(block, blocks[taken[0]++]));
    }

    private static <T> T naming(Experiment experiment, Supplier<T> work) {
        try {
            return work.get();
        } catch (AnalysisException e) {
            throw new AnalysisException(
                    Problem.error(experiment, e.getMessage()).located(), e);
        }
    }
}
