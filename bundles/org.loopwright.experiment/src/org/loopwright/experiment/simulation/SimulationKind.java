package org.loopwright.experiment.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.loopwright.base.InputException;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Simulation;
import org.loopwright.model.meaning.Problem;

/** Declares the Simulation experiment. */
public final class SimulationKind implements ExperimentKind<Simulation> {
    @Override
    public Class<Simulation> type() {
        return Simulation.class;
    }

    @Override
    public List<Measure> measures(Simulation simulation) {
        List<Measure> measures = new ArrayList<>();
        List<Column> columns = columns(simulation);
        for (Object input : ExperimentKinds.inputs(simulation)) {
            for (Column column : columns) {
                Object part = column.measurePart();
                String noun = column.noun();
                measures.add(Measure.of("The mean " + noun + " at the end time", "mean", part, input));
                measures.add(
                        Measure.of("The standard deviation of the " + noun + " at the end time", "sd", part, input));
                measures.add(Measure.of("The highest mean " + noun + " at an output time", "peak", part, input));
            }
        }
        return measures;
    }

    /** Returns what is wrong with the columns that the simulation asks for, if anything is. */
    public static Optional<Problem> checkColumns(Simulation simulation) {
        try {
            Column.of(simulation);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(
                    new Problem(true, simulation, Literals.SIMULATION__SHOW, String.valueOf(e.getMessage())));
        }
    }

    private static List<Column> columns(Simulation simulation) {
        return checkColumns(simulation).isEmpty() ? Column.of(simulation) : List.of();
    }

    @Override
    public Analysis<?> analysis(Simulation simulation, Context context) {
        return new SimulationAnalysis(simulation, new Setup(simulation, context));
    }

    @Override
    public boolean filters() {
        return false;
    }
}
