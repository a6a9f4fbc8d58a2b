package org.loopwright.sbml;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.loopwright.sbml.Sbml.assertCourse;
import static org.loopwright.sbml.Sbml.assertRefused;
import static org.loopwright.sbml.Sbml.course;
import static org.loopwright.sbml.Sbml.read;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loopwright.base.SafeFiles;
import org.loopwright.experiment.StandaloneAnalyses.Span;
import org.loopwright.model.Method;
import org.loopwright.model.Study;

/** What each part of SBML means, on models with answers in closed form. */
class MeaningTest {
    /** 6 of A, as an amount, which turns into B at the rate 0.5. */
    private static Sbml decay() {
        return new Sbml()
                .concentration("A", 3)
                .amount("B", 0)
                .parameter("k", 100)
                .reaction("r", "A -> B", "times c k A", "k=0.5");
    }

    @Test
    void concentrationsBecomeAmountsAndLocalParametersShadow() {
        Study study = read(decay().text()).study();
        assertEquals(6 * Math.exp(-1), course(study, "A", "k=7")[2], 1e-6);
        assertEquals(6 * Math.exp(-2), course(study, "A", "r.k=1")[2], 1e-6);
        assertCourse(decay().text(), "[A]", 3, 3 * Math.exp(-0.5), 3 * Math.exp(-1));
    }

    @Test
    void powerOfAQuotientKeepsItsBracketsAndFunctionsAreWrittenOut() {
        String text = new Sbml()
                .with("FunctionDefinitions", "<functionDefinition id='f'>{power (divide k 2) 3}</functionDefinition>")
                .amount("B", 0)
                .parameter("p", 1)
                .reaction("r", "-> B", "f p")
                .text()
                .replace("<apply><power/>", "<lambda><bvar><ci>k</ci></bvar><apply><power/>")
                .replace("</math></functionDefinition>", "</lambda></math></functionDefinition>")
                .replace("<f/>", "<ci>f</ci>");
        assertCourse(text, "B", 0, 0.125, 0.25);
    }

    @Test
    void rulesInitialAssignmentsAndTimeWorkTogether() {
        assertCourse(
                new Sbml()
                        .concentration("A", 3)
                        .amount("B", 0)
                        .parameter("p", 9)
                        .rule("assignment", "p", "plus 1 t")
                        .with("InitialAssignments", "<initialAssignment symbol='B'>{plus A p}</initialAssignment>")
                        .reaction("r", "-> B", "times 0.5 p")
                        .text(),
                "B",
                4,
                4.75,
                6);
    }

    @ParameterizedTest
    @CsvSource({
        "root <degree> 3 </degree> (minus x), -2",
        "root <degree> 3 </degree> x, 2",
        "arcsinh (times -1000000000 x), -23.4958545592",
        "rem (minus x) 3, -2",
        "quotient (minus x) 3, -2",
        "arccos (minus 7 x), 3.14159265359",
        "log <logbase> 2 </logbase> x, 3"
    })
    void functionsHaveTheirValues(String math, double value) {
        assertCourse(
                new Sbml()
                        .parameter("x", 8)
                        .parameter("y", 0)
                        .rule("assignment", "y", math)
                        .text(),
                "y",
                value,
                value,
                value);
    }

    @Test
    void rateRuleOfAConcentrationHoldsInACompartmentThatGrows() {
        String text = new Sbml()
                .concentration("A", 1)
                .rule("rate", "A", "3")
                .rule("rate", "c", "1")
                .text();
        assertCourse(text, "[A]", 1, 4, 7);
        assertCourse(text, "A", 2, 12, 28);
        assertRefused(() -> Sbml.run(read(text).study(), Method.SSA, "", new Span(1, 1), 1), "'A' has a rate rule");
    }

    @Test
    void rateOfAConcentrationIsKnownAtTheStartAndLater() {
        String text = decay().parameter("now", 0)
                .parameter("first", 0)
                .rule("assignment", "now", "rateOf A")
                .with("InitialAssignments", "<initialAssignment symbol='first'>{rateOf A}</initialAssignment>")
                .text();
        assertCourse(text, "now", -1.5, -1.5 * Math.exp(-0.5), -1.5 * Math.exp(-1));
        assertCourse(text, "first", -1.5, -1.5, -1.5);
    }

    @Test
    void stoichiometryMayBeFractionalOrComputedAndIsScaledByAConversionFactor() {
        Sbml model = new Sbml().amount("B", 0).parameter("f", 3).reaction("r", "-> B", "n", "n=2");
        assertCourse(
                model.text()
                        .replace("stoichiometry='1'", "stoichiometry='0.25'")
                        .replace("id='m'", "id='m' conversionFactor='f'"),
                "B",
                0,
                1.5,
                3);
        // The local parameter n hides the stoichiometry n in the law, and nowhere else.
        assertCourse(
                model.rule("assignment", "n", "t")
                        .text()
                        .replace("stoichiometry='1' constant='true'", "id='n' constant='false'"),
                "B",
                0,
                1,
                4);
    }

    @Test
    void rateOfAnotherReactionIsNotCapturedByALocalParameter() {
        Sbml model = new Sbml()
                .amount("A", 0)
                .amount("B", 0)
                .parameter("k", 2)
                .reaction("r1", "-> A", "times k q", "q=1")
                .reaction("r2", "-> B", "times k r1", "k=10");
        assertCourse(model.text(), "B", 0, 20, 40);
        assertEquals(60, course(read(model.text()).study(), "B", "r1_q=3")[1], 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"false, 20", "true, 6"})
    void eventHonoursItsInitialValueAndSetsAConcentration(boolean initialValue, double amount) {
        assertCourse(
                new Sbml()
                        .concentration("A", 3)
                        .event("geq t 0", "", "A", "10")
                        .text()
                        .replace("initialValue='true'", "initialValue='" + initialValue + "'"),
                "A",
                amount,
                amount,
                amount);
    }

    @Test
    void delayedEventTakesItsValuesWhenItsFileSaysAndMayLapse() {
        String text = new Sbml()
                .parameter("x", 0)
                .event("and (geq t 0.5) (lt t 0.75)", "<delay>{1}</delay>", "x", "t")
                .text();
        assertCourse(text, "x", 0, 0, 0.5);
        assertCourse(text.replace("TriggerTime='true'", "TriggerTime='false'"), "x", 0, 0, 1.5);
        assertCourse(text.replace("persistent='true'", "persistent='false'"), "x", 0, 0, 0);
        assertCourse(
                new Sbml()
                        .amount("X", 0)
                        .event("geq t 1", "<delay>{0}</delay>", "X", "5")
                        .text(),
                "X",
                0,
                5,
                5);
    }

    @Test
    void clockMayStartOnTheEdgeOfATrigger() {
        assertCourse(
                new Sbml()
                        .parameter("p", 1)
                        .parameter("x", 0)
                        .rule("rate", "p", "-1")
                        .event("geq p 1", "", "x", "1")
                        .text(),
                "p",
                1,
                0,
                -1);
    }

    @Test
    void higherPriorityGoesFirst() {
        assertCourse(
                new Sbml()
                        .parameter("x", 0)
                        .event("geq t 1", "<priority>{1}</priority>", "x", "10")
                        .event("geq t 1", "<priority>{2}</priority>", "x", "20")
                        .text(),
                "x",
                0,
                10,
                10);
    }

    @Test
    void delayedConcentrationFillsTheCompartmentAsItIsThen() {
        assertCourse(
                new Sbml()
                        .concentration("A", 0)
                        .rule("rate", "c", "1")
                        .event("geq t 0.5", "<delay>{1}</delay>", "A", "t")
                        .text(),
                "A",
                0,
                0,
                0.5 * 3.5);
    }

    @Test
    void speciesMayStartBelowZero() {
        assertCourse(new Sbml().amount("X", -0.5).reaction("r", "-> X", "1").text(), "X", -0.5, 0.5, 1.5);
    }

    @Test
    void reservedIdentifiersAreRenamedAndShownByTheirOwn() {
        assertCourse(
                new Sbml()
                        .parameter("time", 5)
                        .parameter("time_2", 7)
                        .parameter("inf", 0)
                        .rule("assignment", "inf", "plus time time_2 t")
                        .text(),
                "inf",
                12,
                13,
                14);
    }

    @Test
    void longSumIsReadFlatOrNested() {
        for (String sum : List.of("plus" + " x".repeat(600), "plus (".repeat(598) + "plus x x" + ") x".repeat(598))) {
            assertCourse(
                    new Sbml()
                            .parameter("x", 1)
                            .parameter("y", 0)
                            .rule("assignment", "y", sum)
                            .text(),
                    "y",
                    600,
                    600,
                    600);
        }
    }

    @Test
    void depthIsLimitedByLoopwrightAndNotByJava() {
        String deep = new Sbml()
                .parameter("x", 1)
                .parameter("y", 0)
                .rule("assignment", "y", "minus (".repeat(149) + "minus x" + ")".repeat(149))
                .text();
        // The default from Java 24 on.
        System.setProperty("jdk.xml.maxElementDepth", "100");
        try {
            assertCourse(deep, "y", 1, 1, 1);
        } finally {
            System.clearProperty("jdk.xml.maxElementDepth");
        }
        assertRefused(
                () -> read(decay().rule("assignment", "k", "minus (".repeat(500) + "minus B" + ")".repeat(500))
                        .text()),
                "limit");
    }

    private static String withPackage(String name, boolean required, String content) {
        return decay().text()
                .replace(
                        " level=",
                        " xmlns:p='http://www.sbml.org/sbml/level3/version1/" + name + "/version1' p:required='"
                                + required + "' level=")
                .replace("</model>", content + "</model>");
    }

    @Test
    void packageIsRefusedOnlyIfItChangesTheModel() {
        for (String text : List.of(
                withPackage("comp", true, "<p:listOfPorts><p:port p:id='a' p:idRef='A'/></p:listOfPorts>"),
                withPackage(
                        "layout",
                        false,
                        "<p:listOfLayouts><p:layout p:id='l'><annotation><a xmlns='urn:x'/></annotation></p:layout></p:listOfLayouts>"))) {
            assertEquals(6 * Math.exp(-1), course(read(text).study(), "A")[2], 1e-6);
        }
        assertRefused(
                () -> read(withPackage(
                        "comp", true, "<p:listOfSubmodels><p:submodel p:id='s' p:modelRef='n'/></p:listOfSubmodels>")),
                "package 'comp'");
        assertRefused(() -> read(withPackage("qual", true, "<p:listOfTransitions/>")), "package 'qual'");
    }

    @Test
    void parameterNeedsAValueOnlyIfItIsUsed() {
        Sbml model = decay().with("Parameters", "<parameter id='u' constant='true'/>");
        assertTrue(read(model.text()).study().getDescription().contains("left out: u."));
        assertRefused(() -> read(model.reaction("more", "-> B", "u").text()), "'u' has no initial value");
    }

    @Test
    void speciesWithoutAValueStartsAtZeroWithAWarning() {
        Study study = read(decay().text().replace("initialAmount='0.0'", "")).study();
        assertEquals(6 - 6 * Math.exp(-1), course(study, "B")[2], 1e-6);
        assertTrue(study.getDescription().contains("'B' has no initial value"));
    }

    @Test
    void whatCannotBeSimulatedIsRefusedByName() {
        assertRefused(
                () -> read(decay().with("Rules", "<algebraicRule>{minus k 1}</algebraicRule>")
                        .text()),
                "algebraic rule");
        assertRefused(() -> read(decay().rule("assignment", "k", "delay A 1").text()), "'k'", "function delay");
        assertRefused(
                () -> read(decay().text()
                        .replace("version2", "version1")
                        .replace("version='2'", "version='1'")
                        .replace("id='r'", "id='r' fast='true'")),
                "fast reaction 'r'");
        assertRefused(() -> read(decay().reaction("s", "A ->", "times q A").text()), "reaction 's'", "'q'");
        assertRefused(() -> read(decay().rule("rate", "nothing", "1").text()), "'nothing'");
        assertRefused(() -> read(decay().text().replace("</listOfSpecies>", "")), "malformed");
    }

    @Test
    void noEntityIsResolved(@TempDir Path folder) {
        SafeFiles.write(folder.resolve("secret.txt"), "hidden");
        String doctype = "<!DOCTYPE x [<!ENTITY e SYSTEM '"
                + folder.resolve("secret.txt").toUri() + "'>]>";
        assertRefused(() -> read(decay().text().replace("?>", "?>" + doctype).replace("<ci>k", "<ci>&e;")), "DOCTYPE");
    }
}
