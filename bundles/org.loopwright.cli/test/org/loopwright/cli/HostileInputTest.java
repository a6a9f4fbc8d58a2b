package org.loopwright.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.loopwright.base.Limits;
import org.loopwright.base.SafeFiles;

/** Limits, users' text, and seeded damage to good files: nothing may end in a fault of the program. */
class HostileInputTest {
    private static final Path GENE = Outcome.EXAMPLES.resolve("two-state-gene.loop");
    private static final List<String> JUNK = List.of(
            "",
            "-1",
            "0",
            "inf",
            "1e999",
            "0/0",
            "(",
            "\"",
            "<",
            "&",
            ",",
            ";",
            "\n",
            "\0",
            "time",
            "mRNA",
            "k_on",
            "\u00e9",
            "99999999999",
            " ");

    @TempDir
    Path folder = Path.of("");

    private static String damaged(String text, Random random) {
        String junk = JUNK.get(random.nextInt(JUNK.size()));
        List<java.util.regex.MatchResult> spots = Pattern.compile(
                        List.of("(?<==\")[^\"]*", " \\w+=\"[^\"]*\"", ".*\n", "[0-9.]+", ".")
                                .get(random.nextInt(5)))
                .matcher(text)
                .results()
                .toList();
        var spot = spots.isEmpty() ? null : spots.get(random.nextInt(spots.size()));
        return spot == null
                ? text + junk
                : text.substring(0, spot.start())
                        + (random.nextInt(3) == 0 ? spot.group().repeat(random.nextInt(3)) : junk)
                        + text.substring(spot.end());
    }

    private void assertSurvives(String text, String name, int trials, Function<Path, Outcome> command) {
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            String damaged = damaged(text, random);
            SafeFiles.write(folder.resolve(name), damaged);
            Outcome outcome = command.apply(folder.resolve(name));
            assertFalse(
                    outcome.err().contains("has a fault") || outcome.err().contains("\tat "), outcome.err() + damaged);
            refused += outcome.status() == 2 ? 1 : 0;
        }
        assertTrue(refused > trials / 10 && refused < trials, "refused " + refused);
    }

    @Test
    void damagedStudies() {
        assertSurvives(
                Results.text(Outcome.PERSISTENCE),
                "a.loop",
                400,
                file -> Outcome.of("simulate", file, "--until 1 --step 1 --circuit loop --method ode"));
        assertSurvives(
                Results.text(Outcome.EXAMPLES.resolve("time-lapse.loop")).replace("until=\"120\"", "until=\"8\""),
                "b.loop",
                200,
                file -> Outcome.of(
                        "run",
                        file,
                        "--experiment first-look --experiment decision --runs 1 --out",
                        folder.resolve("out")));
    }

    @Test
    void damagedTraces() {
        assertSurvives(
                "time,mRNA\n0,0\n1.5,1\n2.25,2\n7,1\n",
                "a.csv",
                300,
                file -> Outcome.of("llr", GENE, "--until 8 --step 4 --trace", file));
    }

    @Test
    void damagedSbml() {
        Outcome.of("convert", Outcome.PERSISTENCE, folder.resolve("good.xml")).succeeded();
        assertSurvives(
                Results.text(folder.resolve("good.xml")),
                "a.xml",
                200,
                file -> Outcome.of("simulate", file, "--until 1 --step 1 --method ode"));
    }

    @Test
    void limitsAreRefusedAtOnce() throws IOException {
        Outcome.of("simulate", GENE, "--until 1e9 --step 1").failed(2, "rows", "limit");
        Outcome.of(
                        "validate",
                        Outcome.study(
                                folder,
                                "<parameters name='a' value='" + "(".repeat(5000) + "1" + ")".repeat(5000) + "'/>"))
                .failed(2, "nested", "limit");
        Outcome.of("validate", Outcome.study(folder, "<parameters name='a' value='" + "1^".repeat(5000) + "1'/>"))
                .failed(2, "nested", "limit");
        String doubling = IntStream.range(1, 60)
                .mapToObj(i -> "<variables name='v" + i + "' formula='v" + (i - 1) + " + v" + (i - 1) + "'/>")
                .collect(Collectors.joining());
        Outcome.of(
                        "simulate",
                        Outcome.study(folder, "<pathways name='p'><variables name='v0'/>" + doubling + "</pathways>"),
                        "--until 1 --step 1")
                .failed(2, "limit");
        Files.write(folder.resolve("big.loop"), new byte[Limits.FILE_BYTES + 1]);
        Outcome.of("validate", folder.resolve("big.loop")).failed(2, "16 MB");
        Outcome.of("simulate", GENE, "--until 1e6 --step 1e5 --runs 1 --set k_m=1e9")
                .failed(1, "transcription", "limit");
    }

    @Test
    void namesStayTextAndCannotLeaveTheOutputFolder() throws IOException {
        SafeFiles.write(folder.resolve("trace.csv"), "cell,time,mRNA\n<script>,0,0\n=1+1,0,0\n");
        String study = Results.text(GENE)
                .replace("Two-state gene", "&lt;script>")
                .replace("timeUnit=\"min\"", "timeUnit=\"&lt;script>\"")
                .replace("name=\"first-look\"", "name=\"first-look\" trace=\"trace.csv\"");
        SafeFiles.write(folder.resolve("a.loop"), study);
        Outcome.of("run", folder.resolve("a.loop"), "--experiment first-look --out", folder.resolve("out"))
                .succeeded();
        Map<String, String> files = new Results(folder.resolve("out")).files();
        Stream.of("report.html", "first-look/L.svg")
                .forEach(name -> assertTrue(
                        files.get(name).contains("&lt;script&gt;")
                                && !files.get(name).contains("<script"),
                        name));
        assertTrue(files.get("first-look/verdicts.csv").contains("'=1+1"));
        SafeFiles.write(folder.resolve("a.loop"), study.replace("first-look", "../escape"));
        Outcome.of("run", folder.resolve("a.loop"), "--out", folder.resolve("out"))
                .failed(2, "only letters");
    }

    @Test
    void replacementThatAKillCutShortIsUndone() throws IOException {
        Object[] command = {"run", GENE, "--experiment first-look --out", folder};
        Outcome.of(command).succeeded();
        SafeFiles.write(folder.resolve("first-look/notes.txt"), "mine");
        Files.move(folder.resolve("first-look"), folder.resolve(".first-look.replaced"));
        Outcome.of(command).succeeded();
        assertEquals("mine", Results.text(folder.resolve("first-look/notes.txt")));
    }
}
