package org.loopwright.report;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.experiment.result.Plot;
import org.loopwright.experiment.result.Series;

/** The symbols and abbreviations of the results, so that each can be defined where a reader meets it. */
public record Glossary(List<String> hypotheses, List<Term> terms) {
    /** For an experiment without a detection problem, in which L or z may well be the name of a species. */
    public static final Glossary GENERAL = new Glossary(
            List.of(),
            List.of(
                    new Term("sd", "sd", "The standard deviation over the runs."),
                    new Term("RMS", "RMS|rms", "The root mean square: the typical size of a difference."),
                    new Term(
                            "ROC curve",
                            "ROC",
                            "The true-positive rate against the false-positive rate, as the threshold moves."),
                    new Term(
                            "ROC area",
                            "ROC area|auc|AUC",
                            "The area under the ROC curve: 1 for a perfect detector, 0.5 for guessing."),
                    new Term("tpr", "tpr", "The true-positive rate: the share of true signals that are detected."),
                    new Term("fpr", "fpr", "The false-positive rate: the share of other inputs that raise an alarm."),
                    new Term(
                            "balanced error",
                            "balanced[_ ]error",
                            "Half the sum of the miss rate and the false-positive rate: 0 for a perfect detector, 0.5 for guessing.")));

    /** @param spellings a regular expression for the words that stand for it */
    public record Term(String symbol, String spellings, String meaning) {
        private boolean isIn(String text) {
            return Pattern.compile("(?<![\\p{L}\\p{N}_/])(?:" + spellings + ")(?![\\p{L}\\p{N}]|_hat|_tilde)")
                    .matcher(text)
                    .find();
        }
    }

    /** Returns the glossary of a detection problem with the named hypotheses. Of two, the null hypothesis is first. */
    public static Glossary ofDetection(List<String> hypotheses) {
        boolean named = hypotheses.size() == 2 && !hypotheses.equals(List.of("H0", "H1"));
        String h0 = named ? "\u201c" + hypotheses.get(0) + "\u201d" : "the null hypothesis";
        String h1 = named ? "\u201c" + hypotheses.get(1) + "\u201d" : "the alternative";
        Stream<Term> own = Stream.of(
                new Term(
                        "L",
                        "L",
                        "The log-likelihood ratio: the natural logarithm of how much likelier the observations are under "
                                + h1 + " than under " + h0 + ". Above 0 it favours " + h1 + "."),
                new Term("H0", "H0", named ? "The null hypothesis, " + h0 + "." : "The null hypothesis."),
                new Term("H1", "H1", named ? "The alternative hypothesis, " + h1 + "." : "The alternative hypothesis."),
                new Term("L_tilde", "L_tilde", "An approximation of L that uses steady states in place of the filter."),
                new Term("L_hat", "L_hat", "A simpler approximation of L, which a feed-forward loop can compute."),
                new Term("z", "z", "The circuit's output, which stands in for L in a cell."),
                new Term(
                        "J0, J1",
                        "J0|J1",
                        "The count of the hidden factor that " + h0 + " (J0) and " + h1
                                + " (J1) expect, given the observations so far."),
                new Term(
                        "posterior",
                        "[Pp]osterior|P(?=\\.\\w)",
                        "The probability of a hypothesis, given the observations."),
                new Term(
                        "logL",
                        "logL",
                        "The log-likelihood: the natural logarithm of how likely the observations are."),
                new Term(
                        "bits",
                        "[Bb]its",
                        "The mutual information between the true and the called condition. One bit tells two conditions apart without error."),
                new Term(
                        "AIC",
                        "AIC",
                        "Akaike's information criterion. Of two models of the same cells, the lower is better."));
        return new Glossary(
                hypotheses, Stream.concat(own, GENERAL.terms.stream()).toList());
    }

    /** Returns the terms that any of the texts uses. */
    public List<Term> usedIn(Stream<String> texts) {
        String all = texts.collect(Collectors.joining("\n"));
        return terms.stream().filter(term -> term.isIn(all)).toList();
    }

    /** Returns all that is written on and under a plot. */
    public static Stream<String> textsOf(Plot plot) {
        return Stream.concat(
                Stream.of(
                        plot.title(), plot.caption(), plot.x().label(), plot.y().label()),
                plot.series().stream().map(Series::label));
    }
}
