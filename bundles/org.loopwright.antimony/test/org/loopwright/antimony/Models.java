package org.loopwright.antimony;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.BitSet;
import org.loopwright.base.Monitor;
import org.loopwright.experiment.compile.Compiled;
import org.loopwright.experiment.compile.Condition;
import org.loopwright.experiment.compile.ModelCompiler;
import org.loopwright.kinetics.Simulator;
import org.loopwright.kinetics.statistics.RandomStreams;
import org.loopwright.model.Pathway;
import org.loopwright.model.io.StudyFiles;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Reads, writes and runs small models for the tests. */
public final class Models {
    private static final Path FILE = Path.of("model.ant");

    private Models() {}

    public static Pathway read(String text) {
        return Antimony.read(text.getBytes(StandardCharsets.UTF_8), FILE, note -> {})
                .getPathways()
                .get(0);
    }

    /** Returns the first pathway of a study with the given content. */
    public static Pathway study(String content) {
        String text =
                "<loop:Study xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:loop='urn:loopwright:model:2' name='test'>"
                        + content + "</loop:Study>";
        return StudyFiles.parse(text.getBytes(StandardCharsets.UTF_8), Path.of("test.loop"))
                .getPathways()
                .get(0);
    }

    static Condition plain(Pathway pathway) {
        return Condition.plain(Values.of(Names.study(pathway)));
    }

    static String write(Pathway pathway, Condition condition) {
        return Antimony.write(pathway, condition, Path.of(""), 100);
    }

    /** Returns the amounts at the end of the rate equations, or of one seeded stochastic run. */
    static double[] amounts(Pathway pathway, Condition condition, double until, boolean stochastic) {
        Compiled compiled = new ModelCompiler(Path.of(""), until).compile(pathway, condition);
        Simulator simulator = stochastic
                ? Simulator.exact(compiled.network(), new BitSet())
                : Simulator.rateEquations(compiled.network());
        double[][] last = new double[1][];
        simulator.run(
                new double[] {0, until},
                RandomStreams.of(1, "", 0),
                (index, state) -> last[0] = compiled.amountsIn(state),
                Monitor.NONE);
        return last[0];
    }

    static double[] solve(String text, double until) {
        Pathway pathway = read(text);
        return amounts(pathway, plain(pathway), until, false);
    }
}
