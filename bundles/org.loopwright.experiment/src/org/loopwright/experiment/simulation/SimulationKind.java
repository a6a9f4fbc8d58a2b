package org.loopwright.experiment.simulation;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.experiment.Analysis;
import org.loopwright.experiment.Context;
import org.loopwright.experiment.ExperimentKind;
import org.loopwright.experiment.ExperimentKinds;
import org.loopwright.experiment.Measure;
import org.loopwright.experiment.Setup;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.Simulation;
import org.loopwright.model.Species;

/** Declares the Simulation experiment. */
public final class SimulationKind implements ExperimentKind<Simulation> {
    @Override
    public Class<Simulation> type() {
        return Simulation.class;
    }

    @Override
    public List<Measure> measures(Simulation simulation) {
        List<Measure> measures = new ArrayList<>();
        Network network = simulation.getNetwork();
        for (Object input : ExperimentKinds.inputs(simulation)) {
            for (EObject part : network == null ? List.<EObject>of() : network.eContents()) {
                if (part instanceof Species || part instanceof Node) {
                    measures.add(Measure.of("The mean count at the end time", "mean", part, input));
                    measures.add(Measure.of("The standard deviation of the count at the end time", "sd", part, input));
                    measures.add(Measure.of("The highest mean count at an output time", "peak", part, input));
                }
            }
        }
        return measures;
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
