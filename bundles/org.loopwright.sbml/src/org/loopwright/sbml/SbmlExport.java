package org.loopwright.sbml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.experiment.simulation.Column;
import org.loopwright.model.Annotated;
import org.loopwright.model.Circuit;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.Pathway;
import org.loopwright.model.PulseTrain;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/**
 * A pathway or circuit, under one condition, as SBML Level 3 Version 2 in molecules. An input is a boundary species with
 * an event at each step of its signal.
 *
 * @param notes what the SBML cannot say as the study does
 * @param outputs what SED-ML needs in order to report each column
 */
public record SbmlExport(String text, List<String> notes, List<Output> outputs) {
    /**
     * One column of a report.
     *
     * @param id that of a species, compartment or parameter
     * @param compartment what to divide it by for a concentration, or the empty text
     */
    record Output(String heading, String id, String compartment) {}

    /**
     * @param folder where the study's own files are
     * @param until how far a pulse train is written out
     */
    public static SbmlExport of(Network network, Condition condition, Path folder, double until) {
        return of(network, condition, folder, until, List.of());
    }

    static SbmlExport of(Network network, Condition condition, Path folder, double until, List<Column> columns) {
        Study study = Names.study(network);
        boolean repeats = study.getSignals().stream().anyMatch(PulseTrain.class::isInstance);
        Compiled compiled = new ModelCompiler(folder, repeats ? until : Double.MAX_VALUE).compile(network, condition);
        var out = new SbmlWriter();
        List<Output> outputs = network instanceof Pathway pathway
                ? write(new PathwayExport(pathway, condition.values(), compiled.network(), out), columns)
                : write(
                        new CircuitExport(
                                (Circuit) network,
                                compiled,
                                condition.values().number(network, Literals.NETWORK__VOLUME),
                                out),
                        columns);
        List<String> notes = new ArrayList<>();
        String unit = Objects.toString(study.getTimeUnit(), "");
        OptionalDouble seconds = TimeUnits.seconds(unit);
        if (seconds.isEmpty() && !unit.isBlank()) {
            notes.add("The unit of time '" + unit + "' has no length in seconds, so the SBML declares none.");
        }
        condition
                .varies()
                .forEach(variation -> notes.add("'" + Names.of(variation.getParameter())
                        + "' varies from cell to cell, which SBML cannot say. It is written as "
                        + Numbers.brief(condition.values().get(variation.getParameter())) + "."));
        columns.stream()
                .filter(column -> outputs.stream().noneMatch(output -> output.heading.equals(column.heading())))
                .forEach(column -> notes.add(
                        "'" + column.heading() + "' is no element of the SBML model, and is left out of the report."));
        return new SbmlExport(out.text(network, seconds), notes, outputs);
    }

    private static List<Output> write(PathwayExport export, List<Column> columns) {
        export.addParameters(columns.stream().map(Column::element).collect(Collectors.toSet()));
        return columns.stream()
                .filter(column -> !(column.element().eContainer() instanceof Reaction))
                .map(column -> new Output(
                        column.heading(),
                        export.id((Annotated) column.element()),
                        column.isConcentration() ? export.compartment((Species) column.element()) : ""))
                .toList();
    }

    private static List<Output> write(CircuitExport export, List<Column> columns) {
        return columns.stream()
                .filter(column -> column.element() instanceof Node)
                .map(column -> new Output(
                        column.heading(),
                        export.nodeIds().get(column.element().getName()),
                        column.isConcentration() ? export.compartment() : ""))
                .toList();
    }

    /** Returns the XPath by which SED-ML names an element of this model. */
    String target(String id) {
        String kind = Stream.of("species", "compartment")
                .filter(tag -> text.contains("<" + tag + " id=\"" + id + "\""))
                .findFirst()
                .orElse("parameter");
        String list = Map.of("species", "Species", "compartment", "Compartments", "parameter", "Parameters")
                .get(kind);
        return "/sbml:sbml/sbml:model/sbml:listOf" + list + "/sbml:" + kind + "[@id='" + id + "']";
    }
}
