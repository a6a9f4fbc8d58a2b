package org.loopwright.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.loopwright.base.Numbers;
import org.loopwright.experiment.result.Result;
import org.loopwright.experiment.result.Table;

/** The parameters of a report: one table for the study, and for each experiment those that it set or fitted. */
final class ParameterTables {
    private static final Report.Legend UNKNOWN = new Report.Legend("", "");

    private final Map<String, Report.Legend> legends;
    /** The value that most experiments gave each parameter. */
    private final Map<String, Double> usual = new LinkedHashMap<>();

    ParameterTables(Report report) {
        legends = report.outline().parameters();
        Map<String, List<Double>> values = new LinkedHashMap<>();
        report.results()
                .forEach(result -> result.parameters()
                        .forEach((name, value) -> values.computeIfAbsent(name, key -> new ArrayList<>())
                                .add(value)));
        values.forEach((name, all) -> usual.put(
                name,
                Collections.max(all, Comparator.comparingInt((Double value) -> Collections.frequency(all, value)))));
    }

    Table ofStudy() {
        return table("Parameters", usual);
    }

    Table of(Result result) {
        Map<String, Double> own = new LinkedHashMap<>(result.parameters());
        own.putAll(result.findings().fitted());
        own.entrySet().removeAll(usual.entrySet());
        return table("", own);
    }

    private Table table(String title, Map<String, Double> values) {
        var table = new Table("parameters", title, "Parameter", "Value", "Unit", "Meaning");
        values.forEach((name, value) -> {
            Report.Legend legend = legends.getOrDefault(name, UNKNOWN);
            table.add(name, Numbers.brief(value), legend.unit(), legend.description());
        });
        return table;
    }
}
