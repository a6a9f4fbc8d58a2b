package org.loopwright.antimony.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.loopwright.antimony.read.Reading;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.antimony.write.FlatPathway;
import org.loopwright.antimony.write.PathwayWriter;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Problem;

/**
 * A spell of typing on one pathway, which lasts until something else changes the study. Each version of the text is
 * compared with the first, and not with the one before it. So a line that is cut and pasted back loses nothing, and a
 * name that is changed in one place after another ends as a renaming.
 */
public final class PathwayText {
    /** Stands for an expression that does not parse, so that the rest of the first text can be read. */
    private static final String UNREADABLE = "(0 / 0)";

    private final Pathway pathway;
    private final Snapshot start;
    private final Pathway frozen;
    private final Map<String, Named> originals;
    private final String first;
    private Optional<Reading> latest = Optional.empty();
    private List<Remark> kept = List.of();

    /** @param shown the text that the user starts from, which need not be the pathway's own if that has changed since */
    public PathwayText(Pathway pathway, String shown) {
        this.pathway = pathway;
        Study study = Names.study(pathway);
        start = new Snapshot(study);
        frozen = EcoreUtil.copy(study).getPathways().get(study.getPathways().indexOf(pathway));
        FlatPathway flat = FlatPathway.of(pathway);
        originals = flat.originals();
        first = shown.equals(PathwayWriter.text(flat, raw -> raw))
                ? PathwayWriter.text(flat, raw -> UNREADABLE)
                : shown;
    }

    /** Returns the text of a pathway, however unfinished it is. */
    public static String of(Pathway pathway) {
        return PathwayWriter.text(FlatPathway.of(pathway), raw -> raw);
    }

    /**
     * Makes the study what it was at the start, with the changes that the text makes.
     *
     * @return the warnings
     * @throws TextException if the text is wrong; the caller then takes back any change
     */
    public List<Remark> apply(String typed) {
        Reading after = read(typed);
        Reading before;
        try {
            before = Reading.ofEdit(first, frozen);
        } catch (TextException e) {
            throw new TextException(List.of(new Remark(
                    true,
                    0,
                    0,
                    "The pathway has a fault that must first be mended in its " + "diagram or tables. "
                            + e.getMessage())));
        }
        start.restore();
        kept = new Merge(pathway, originals, before, after).apply();
        NewShapes.place(pathway);
        return warnings();
    }

    /** Returns the warnings about the latest text. */
    public List<Remark> warnings() {
        return Stream.concat(kept.stream(), latest.stream().flatMap(reading -> reading.warnings().stream()))
                .toList();
    }

    /** Tells whether the pathway has nothing that the latest text tried to drop. */
    public boolean saysAll() {
        return kept.isEmpty();
    }

    /** Returns the warnings about a text, or throws its errors, and changes nothing. */
    public List<Remark> check(String typed) {
        return read(typed).warnings();
    }

    private Reading read(String typed) {
        latest = Optional.empty();
        latest = Optional.of(Reading.ofEdit(typed, frozen));
        return latest.get();
    }

    /** Returns the study's problems that are about something in the latest text, at its place there. */
    public List<Remark> locate(List<Problem> problems) {
        List<Remark> remarks = new ArrayList<>();
        for (Problem problem : problems) {
            Names.enclosing(problem.element(), Named.class)
                    .filter(element -> element instanceof Parameter || element.eContainer() == pathway)
                    .flatMap(element ->
                            latest.flatMap(reading -> reading.placeOf(nameInText(element), problem.feature())))
                    .ifPresent(place ->
                            remarks.add(new Remark(problem.isError(), place.start(), place.end(), problem.advice())));
        }
        return remarks;
    }

    private String nameInText(Named element) {
        boolean isPlain = latest.filter(reading -> reading.script().symbols.containsKey(Names.of(element)))
                .isPresent();
        return originals.keySet().stream()
                .filter(name -> !isPlain && originals.get(name) == element)
                .findFirst()
                .orElse(Names.of(element));
    }
}
