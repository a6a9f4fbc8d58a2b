package org.loopwright.experiment.design;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Monitor;
import org.loopwright.base.SafeFiles;
import org.loopwright.base.Workers;
import org.loopwright.experiment.Block;
import org.loopwright.experiment.BlockStore;
import org.loopwright.experiment.RecordCodec;
import org.loopwright.experiment.Request;
import org.loopwright.experiment.Runner;
import org.loopwright.experiment.Source;
import org.loopwright.experiment.Studies;
import org.loopwright.experiment.result.Findings;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.meaning.ModelException;

/** Whole designs at a very low effort, on tasks whose answers are known. */
class DesignTest {
    /** The output counts births at the rate k x the input, which is 1 or 2. */
    private static final String COUNTER = """
            <parameters name='k' value='0.01'/><parameters name='high' value='2'/>
            <signals xsi:type='loop:ConstantSignal' name='one' level='1'/>
            <signals xsi:type='loop:ConstantSignal' name='two' level='high'/>
            <circuits name='c' output='z' volume='4'>
              <nodes name='u' kind='input'/><nodes name='z'/>
              <edges source='u' target='z' response='linear' maximum='k'/>
            </circuits>
            <experiments xsi:type='loop:Design' name='e' circuit='c' budget='20' budgets='20' until='10' effort='0.004'>
              <inputs name='low' truth='negative'><drives input='u' signal='one'/></inputs>
              <inputs name='high' truth='positive'><drives input='u' signal='two'/></inputs>
              <free parameter='k'/>
            </experiments>""";

    /** A gene of a pathway is induced to one of two strengths, or not at all. */
    private static final String PATHWAY = """
            <parameters name='k' value='1'/>
            <pathways name='p'><species name='M'/><reactions name='make' rate='k'><products species='M'/></reactions></pathways>
            <hypotheses name='induced'><varies parameter='k' values='2, 3' weights='3, 1'/></hypotheses>
            <circuits name='c'><nodes name='M' kind='input'/></circuits>
            <experiments xsi:type='loop:Design' name='e' circuit='c' reads='M' genes='1' budget='50' budgets='50' until='10'
                effort='0.01' runs='1000' burst='2'>
              <inputs name='basal' truth='negative'/><inputs name='induced' like='induced' truth='positive'/>
            </experiments>""";

    @TempDir
    Path folder = Path.of("");

    @Test
    void tuningSpendsTheBudgetAndScoresAsPoissonCountsDo() {
        Findings findings = new Studies(folder).run(COUNTER);
        double k = findings.fitted().get("k");
        assertTrue(k > 0.95 && k <= 1, "k is " + k);
        // For means of 10 and 20, the best threshold is 15.
        assertEquals(0.0942, findings.measures().get("balanced_error"), 0.015);
        assertEquals(20 * k, findings.measures().get("molecules"), 4.5 * Math.sqrt(20.0 / 4000));
    }

    @Test
    void missesAreCountedAtTheFalsePositiveRateBetweenCloseBounds() {
        Findings findings = new Studies(folder)
                .run(COUNTER.replace("until=", "goal='misses' falsePositiveRate='0.032' runs='10000' until=")
                        .replace("parameter='k'", "parameter='k' lower='0.98' upper='0.9801'"));
        // A mean of 9.8 reaches 17 in 2.3% of runs and 16 in 4.2%, and a mean of 19.6 stays below 17 in 25%.
        assertEquals(17, findings.measures().get("threshold"));
        assertEquals(0.248, findings.measures().get("miss_rate"), 0.04);
    }

    @Test
    void briefPulseIsAnsweredThroughRepression() {
        Findings findings = new Studies(folder).run("""
                <signals xsi:type='loop:Pulse' name='brief' on='20' duration='20'/>
                <signals xsi:type='loop:Pulse' name='lasting' on='20' duration='100'/>
                <circuits name='c'><nodes name='x' kind='input'/></circuits>
                <experiments xsi:type='loop:Design' name='e' circuit='c' reads='x' genes='2' steepest='3' budget='100'
                    budgets='100' until='100' effort='0.01' runs='500'>
                  <inputs name='none' truth='negative'/>
                  <inputs name='brief' truth='positive'><drives input='x' signal='brief'/></inputs>
                  <inputs name='lasting' truth='negative'><drives input='x' signal='lasting'/></inputs>
                </experiments>""");
        assertTrue(
                findings.measures().get("balanced_error") < 0.02,
                findings.headlines().get(0));
        Path file = folder.resolve("best.loop");
        SafeFiles.write(file, findings.files().get("best.loop"));
        Source best = Source.load(file);
        List<Edge> edges = best.study().getCircuits().get(0).getEdges();
        assertTrue(edges.stream().anyMatch(edge -> edge.getEffect() == Effect.REPRESSION));
        assertTrue(edges.stream().allMatch(edge -> Double.parseDouble(edge.getExponent()) <= 3));

        // The study that is written runs, and is the circuit that was scored.
        Map<String, Double> measures = new Runner(best, Request.ALL)
                .run(Studies.WORKERS, BlockStore.NONE)
                .get(0)
                .findings()
                .measures();
        assertEquals(
                Studies.table(findings, "inputs").numbers("output_mean")[1],
                measures.get("mean.z.brief"),
                4.5 * measures.get("sd.z.brief") * Math.sqrt(2.0 / 500));
    }

    @Test
    void winnerIsTheSameOnAnyThreadsAndShards() {
        Source source = new Studies(folder).source(PATHWAY);
        Findings whole = new Runner(source, Request.ALL)
                .run(Studies.WORKERS, BlockStore.NONE)
                .get(0)
                .findings();
        var store = new BytesStore();
        var alone = new Workers(1, Monitor.NONE);
        new Runner(source, Request.ALL).runShare(2, 2, alone, store);
        new Runner(source, Request.ALL).runShare(1, 2, alone, store);
        Findings merged =
                new Runner(source, Request.ALL).run(alone, store).get(0).findings();
        assertEquals(whole.files(), merged.files());
        assertEquals(whole.measures(), merged.measures());
        assertTrue(whole.measures().get("molecules") <= 50);
        // The count of births says all: Poisson(10) against 3/4 Poisson(20) + 1/4 Poisson(30), which part at 15.
        assertEquals(0.0812, whole.measures().get("ideal_error"), 0.045);
        assertTrue(whole.measures().get("balanced_error") > 0.0812);
        assertTrue(whole.files().get("best.loop").contains("follows=\"M\""));
    }

    /** Keeps blocks as a shard's file does. */
    private static final class BytesStore implements BlockStore {
        private final Map<Integer, byte[]> kept = new HashMap<>();

        @Override
        public <B extends Record> Optional<Block<B>> find(String experiment, int index, Class<B> type) {
            if (!kept.containsKey(index)) {
                return Optional.empty();
            }
            try {
                return Optional.of(new Block<>(
                        RecordCodec.read(type, new DataInputStream(new ByteArrayInputStream(kept.get(index)))),
                        List.of()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void keep(String experiment, int index, Block<?> block) {
            var bytes = new ByteArrayOutputStream();
            try {
                RecordCodec.write(block.outcome(), new DataOutputStream(bytes));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            kept.put(index, bytes.toByteArray());
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "truth='negative' | truth='positive' | nothing to decide",
                "budget='20' | budget='0.5' | less than one molecule",
                "<free parameter='k'/> | <free parameter='k' lower='5'/> | the cheapest makes about 100",
                "<free parameter='k'/> | <free parameter='high'/> | belongs to a signal or a pathway",
                "until='10' | until='10' genes='4' | from 0 to 3"
            })
    void impossibleDesignGetsOneMessage(String from, String to, String expected) {
        String message = assertThrows(ModelException.class, () -> new Studies(folder).run(COUNTER.replace(from, to)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }
}
