package org.loopwright.antimony;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.InputException;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Antimony's core, against closed forms and the rules of its reference manual. */
class ReadingTest {
    private static final double CLOSE = 1e-5;

    @Test
    void readsAFileAsLibAntimonyWritesOne() {
        Pathway pathway = Models.read("""
                // A header
                function flux(rate, level)
                  rate*level;
                end
                flux is "First order"

                model *decay()
                  // Compartments and Species:
                  compartment cell;
                  species A in cell, $Sink in cell;
                  /* Two lines
                     of comment */
                  J0: A => $Sink; cell*flux(k, A);  # and a third
                  A = 5; Sink = 0; cell = 4 litres
                  k = 0.5;
                  k has per_minute;
                  unused = ;
                  const cell, k;
                  unit time_unit = 60 second;
                  unit per_minute = 1 / 60 second;
                  A is "Protein A";
                  A.sboTerm = 252
                  A identity "http://identifiers.org/a",
                             "http://identifiers.org/b"
                end
                decay is "Decay of A"
                // A footer
                """);
        Species species = pathway.getSpecies().get(0);
        Reaction reaction = pathway.getReactions().get(0);
        assertEquals(
                List.of("Protein A", "SBO:0000252", "is=http://identifiers.org/a is=http://identifiers.org/b"),
                List.of(species.getDisplayName(), species.getSboTerm(), species.getIdentifiers()));
        assertEquals(
                List.of("Decay of A", "min", "cell"),
                List.of(Names.study(pathway).getName(), Names.study(pathway).getTimeUnit(), pathway.getVolume()));
        assertEquals(List.of(RateLaw.MASS_ACTION, "k"), List.of(reaction.getLaw(), reaction.getRate()));
        assertEquals("A header", pathway.getDescription());
        assertTrue(reaction.getDescription().endsWith("of comment\nand a third"));
        assertArrayEquals(
                new double[] {20 * Math.exp(-1), 0}, Models.amounts(pathway, Models.plain(pathway), 2, false), CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Gon -> Gon + M; k * Gon                   | massAction | k
            A + B => C; B * k * A / 2                 | massAction | k / 2
            A => B; k * A * E; species E              | massAction | k
            => A; k                                   | massAction | k
            A + B => C; c*k*A*B; A in c; B in c; C in c | massAction | k
            2 A => B; k * A * A // mass action        | massAction | k
            2 A => B; k * A * (A - 1) # Mass action.  | massAction | k
            2 $A => B; k * A^2                        | massAction | k
            2 A => B; k * A * A                       | formula    | k * A * A
            2 A => B; k * A * (A - 1)                 | formula    | k * A * (A - 1)
            2 A => B; k * A // mass action            | formula    | k * A
            A => B; k                                 | formula    | k
            A => B; k * A * time                      | formula    | k * A * time
            A => B; -k * A                            | formula    | -k * A
            A => B; k * A; at time > 1: k = 2         | formula    | k * A
            => B; k * hill(A, -2, 5); species A       | hill       | k
            """)
    void recognisesALawOnlyWhereThatChangesNothing(String text, String law, String written) {
        Reaction reaction = Models.read("k = 1\n" + text).getReactions().get(0);
        assertEquals(law, reaction.getLaw().getLiteral());
        assertEquals(written, law.equals("formula") ? reaction.getFormula() : reaction.getRate());
    }

    @Test
    void aReversibleLawBecomesTwoReactions() {
        String text = "A -> B; c * (f * A - r * B); A = 9; f = 2; r = 1; c = 3";
        assertEquals(
                List.of("c * f", "c * r"),
                Models.read(text).getReactions().stream().map(Reaction::getRate).toList());
        assertArrayEquals(new double[] {3, 6}, Models.solve(text, 10), CLOSE);
        assertEquals(1, Models.read(text.replace("->", "=>")).getReactions().size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            species X := log(exponentiale) + log(2, 8) + log10(100)        @ 6
            species X := root(3, 27) + sqr(2) + pow(2, 3) + ceiling(0.2)   @ 16
            species X := piecewise(1, time > 5, 2, time > 1, 3)            @ 2
            species X := (true || false && false) + (3 > 2 > 1) + xor(1, 1) @ 1
            species X := 10 + -7 % 3 + quotient(-7, 2) + -2^2              @ 2
            species X := arcsec(2) * 3 / pi + sech(0) + arccoth(2) - ln(3) / 2 @ 2
            species X = 2 * Y; species Y = 3; Y = 4                        @ 8
            species X in c = 3; c = 2                                      @ 6
            substanceOnly species X in c = 3 / c; c = 2                    @ 3
            substanceOnly species X in c = n; n = 3; c = 2                 @ 3
            species X := J; J: => Y; ; J = 7                               @ 7
            => 3 X; 2                                                      @ 12
            => 0.5 X; 2                                                    @ 2
            => n X; 2; n = 4                                               @ 16
            species X = 1; X' = 3                                          @ 7
            species X in c = 1; X' = 0; c = 1; c' = 1                      @ 3
            species X; at time > 1: X = 5                                  @ 5
            species X; at time >= 0: X = 5                                 @ 0
            species X; at time >= 0, t0 = false: X = 5                     @ 5
            species X; E1: at 0.5 after time > 1: X = time                 @ 1
            species X; at 0.5 after (time > 1), fromTrigger = false: X = time @ 1.5
            species X; at 1.5 after time > 1: X = 5                        @ 0
            X -> gene + end; 0; X = 4                                      @ 4
            """)
    void givesTheAmountAtTimeTwo(String text, double amount) {
        assertEquals(amount, Models.solve(text, 2)[0], CLOSE);
    }

    @Test
    void aSystemSizeTurnsConcentrationsIntoMolecules() {
        Study study = Antimony.read(
                "A + B => ; k * A * B; A = 0.5; B = 0.5; k = 2".getBytes(StandardCharsets.UTF_8),
                Path.of("m.ant"),
                OptionalDouble.of(100),
                note -> {});
        Pathway pathway = study.getPathways().get(0);
        assertEquals("k", pathway.getReactions().get(0).getRate());
        assertEquals(25, Models.amounts(pathway, Models.plain(pathway), 1, false)[0], 100 * CLOSE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '~', textBlock = """
            import "other.ant"          @ 2:1: Imports are not supported
            M: part(A)                  @ 2:4: Submodels are not
            model other                 @ 2:1: Several models
            delete M.A                  @ 2:1: Deletions
            A is B                      @ 2:1: Synonyms
            --P1--G1--                  @ 2:1: DNA strands
            i: A -| J                   @ 2:4: Interactions
            maximize J                  @ 2:1: Flux balance
            0 <= J                      @ 2:1: Constraints
            0 = A + B - 1               @ 2:1: Algebraic rules
            A.mean = 3                  @ 2:3: Submodels, uncertainties
            x = normal(0, 1)            @ 2:5: Random distributions
            x := delay(A, 1)            @ 2:6: Calls of 'delay'
            x = 2 A                     @ 2:7: 'A' is not a unit
            x = sine(1)                 @ 2:5: There is no function 'sine'
            x = (1 + 2                  @ 2:10: ')' is expected
            x = 0,5                     @ 2:6: A decimal takes a point
            B -> C                      @ 2:6: A reaction ends with a semicolon
            B -> C;                     @ 2:3: This reaction has no rate law
            B -> C; k * B               @ 2:9: 'k' has no value
            J: B -> ; 1                 @ 2:1: 'J' is already the name of a reaction
            x = y; y = x                @ 2:1: Parameter 'x': Its value depends on itself
            /* open                     @ 2:1: This comment is never closed
            """)
    void refusesByNameWithLineAndColumn(String statement, String message) {
        String said = assertThrows(InputException.class, () -> Models.read("J: A -> B; A\n" + statement))
                .getMessage();
        assertTrue(said.startsWith("model.ant:" + message), said);
    }

    @Test
    void readsWhatLibAntimonyWritesAgainstItsOwnGrammar() {
        assertEquals(
                1,
                Models.solve(
                        "model *A_-_B/C()\n species X := piecewise(1, time! = 0, 2)\nend\nA_-_B/C is \"Title\"", 1)[0]);
    }

    @Test
    void readsALongSum() {
        assertEquals(1001, Models.solve("a = 1; species X := a" + " + 2 * a - a".repeat(1000), 1)[0]);
    }

    @Test
    void refusesFormulasThatWouldExhaustTheStackOrTheMemory() {
        var doubling = new StringBuilder("function f0(x) x * x end\n");
        IntStream.range(1, 40)
                .forEach(i -> doubling.append("function f%d(x) f%d(f%d(x)) end\n".formatted(i, i - 1, i - 1)));
        for (String text : List.of(doubling.toString(), "x = " + "(".repeat(20_000), "x = 1" + "/x".repeat(20_000))) {
            assertTrue(assertThrows(InputException.class, () -> Models.read(text))
                    .getMessage()
                    .contains("limit"));
        }
    }
}
