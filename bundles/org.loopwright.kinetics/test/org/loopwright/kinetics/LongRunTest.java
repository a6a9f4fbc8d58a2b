package org.loopwright.kinetics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.Monitor;
import org.loopwright.kinetics.Networks.Way;

/** Runs of mass action that are long enough to go over to whole numbers, in networks of each size that is searched in its own way. */
class LongRunTest {
    private static final double[] MEANS = {3, 7, 12, 5, 9, 4, 15, 6, 10};

    /**
     * Each species is made and decays, and the first few pairs join reversibly, all in detailed balance. So the stationary
     * counts are Poisson (Anderson, Craciun and Kurtz, 2010). Ticks only count the time.
     */
    private static Networks balanced(int species, int joins) {
        var network = new Networks().count("Ticks", 0).massAction("", "Ticks", 20);
        for (int i = 0; i < species; i++) {
            double decay = 1 + 0.37 * i;
            network.count("S" + i, 0).massAction("", "S" + i, MEANS[i] * decay).massAction("S" + i, "", decay);
        }
        for (int i = 0; i < joins; i++) {
            String pair = "S" + i + " S" + (i + 1);
            String joined = "S" + (i + 2) % species;
            network.massAction(pair, joined, 11 / MEANS[i] / MEANS[i + 1])
                    .massAction(joined, pair, 11 / MEANS[(i + 2) % species]);
        }
        return network;
    }

    @ParameterizedTest
    @CsvSource({"3, 1", "5, 0", "6, 0", "4, 2", "4, 3", "6, 4", "9, 5"})
    void countsAreThoseOfDetailedBalance(int species, int joins) {
        Networks network = balanced(species, joins);
        for (int i = 0; i < species; i++) {
            Networks.assertMoments(MEANS[i], MEANS[i], network.sample(Way.DIRECT, "S" + i, 400, 60));
        }
        Networks.assertMoments(4000, 4000, network.sample(Way.DIRECT, "Ticks", 400, 200));
    }

    @Test
    void outputTimesDoNotAlterThePath() {
        Networks network = balanced(6, 4);
        double[] fine = network.path(Way.DIRECT, "Ticks", Monitor.NONE, TimeGrid.of(2000, 0.01));
        assertEquals(network.path(Way.DIRECT, "Ticks", Monitor.NONE, 2000)[0], fine[fine.length - 1]);
    }
}
