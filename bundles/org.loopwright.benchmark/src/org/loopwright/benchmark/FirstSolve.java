package org.loopwright.benchmark;

import java.nio.file.Path;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.TimeGrid;
import org.loopwright.kinetics.ode.RateEquations;
import org.loopwright.model.meaning.Values;

/** Prints how long a new Java takes to solve a study's rate equations once it has read them. Arguments: file, end time. */
public final class FirstSolve {
    private FirstSolve() {}

    public static void main(String[] args) {
        Source source = Source.load(Path.of(args[0]));
        double until = Double.parseDouble(args[1]);
        ReactionNetwork network = new ModelCompiler(source.tables(), until)
                .compile(source.study().getPathways().get(0), Condition.plain(Values.of(source.study())))
                .network();
        // This loads the solver's classes, as Python has imported SciPy before its clock starts.
        RateEquations.states(Workloads.stiffPair(), new double[] {1}, Monitor.NONE);
        long start = System.nanoTime();
        RateEquations.states(network, TimeGrid.of(until, until / 100), Monitor.NONE);
        System.out.println("seconds\n" + (System.nanoTime() - start) / 1e9);
    }
}
