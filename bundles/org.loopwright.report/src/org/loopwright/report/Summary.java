package org.loopwright.report;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.loopwright.base.Version;
import org.loopwright.experiment.result.Findings;
import org.loopwright.experiment.result.Result;

/** Makes an experiment's summary.json. docs/reference/results.md describes it. */
final class Summary {
    static final String FILE = "summary.json";

    /** A drawing among the files. */
    record Picture(String file, String title, String caption) {}

    private Summary() {}

    /** @param hashes the SHA-256 of each file that a user is likely to edit in place, by its name */
    static String of(
            Report.Section section,
            Report report,
            Collection<String> files,
            Map<String, String> hashes,
            List<Picture> pictures) {
        Result result = section.result();
        Findings findings = result.findings();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("experiment", result.name());
        summary.put("kind", result.kind());
        summary.put("version", Version.NUMBER);
        summary.put("model", String.valueOf(report.model().getFileName()));
        summary.put("modelHash", report.hash());
        summary.put("seed", result.seed());
        if (findings.measures().containsKey("rms")) {
            summary.put("rms", findings.measures().get("rms"));
        }
        Map<String, Double> parameters = new LinkedHashMap<>(result.parameters());
        parameters.putAll(findings.fitted());
        summary.put("parameters", parameters);
        summary.put("fitted", findings.fitted());
        if (!section.glossary().hypotheses().isEmpty()) {
            summary.put("hypotheses", section.glossary().hypotheses());
        }
        summary.putAll(findings.facts());
        summary.put("measures", findings.measures());
        summary.put(
                "expectations",
                result.checks().stream()
                        .map(check -> new TreeMap<>(
                                Map.of("demand", check.demand(), "value", check.value(), "passed", check.passed())))
                        .toList());
        summary.put("headlines", findings.headlines());
        summary.put("warnings", List.copyOf(findings.warnings()));
        summary.put("notes", List.copyOf(findings.notes()));
        summary.put("pictures", pictures);
        summary.put("files", List.copyOf(files));
        if (!hashes.isEmpty()) {
            summary.put("fileHashes", hashes);
        }
        return Json.pretty(summary);
    }
}
