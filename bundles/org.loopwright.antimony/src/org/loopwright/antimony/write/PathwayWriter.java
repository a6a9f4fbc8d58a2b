package org.loopwright.antimony.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.antimony.law.Directions;
import org.loopwright.antimony.law.RateLaws;
import org.loopwright.antimony.read.Reading;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.model.Annotated;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Names;

/** Writes the statements of a pathway: its reactions, species, values and events, in that order. It never throws. */
public final class PathwayWriter {
    private final FlatPathway flat;
    private final Map<Species, String> compartments;
    private final boolean isFile;
    private final UnaryOperator<String> unreadable;

    /**
     * @param compartments the name of the compartment of each species that has one
     * @param unreadable what to write for an expression that does not parse
     */
    PathwayWriter(
            FlatPathway flat, Map<Species, String> compartments, boolean isFile, UnaryOperator<String> unreadable) {
        this.flat = flat;
        this.compartments = compartments;
        this.isFile = isFile;
        this.unreadable = unreadable;
    }

    /** Returns the text for the editor, in counts and without compartments. */
    public static String text(FlatPathway flat, UnaryOperator<String> unreadable) {
        return new PathwayWriter(flat, Map.of(), false, unreadable).text();
    }

    String text() {
        Pathway pathway = flat.pathway;
        return Stream.of(
                        Objects.toString(pathway.getDescription(), "").lines().map(line -> "// " + line),
                        pathway.getReactions().stream().map(this::reaction),
                        pathway.getSpecies().stream().map(this::species),
                        flat.study.getParameters().stream().map(this::parameter),
                        pathway.getVariables().stream().map(this::variable),
                        pathway.getEvents().stream().map(this::event),
                        elements()
                                .filter(element -> Features.isGiven(element, Literals.ANNOTATED__DISPLAY_NAME))
                                .map(element -> element.getName() + " is " + quoted(element.getDisplayName())))
                .map(section -> section.map(statement -> statement + "\n").collect(Collectors.joining()))
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    Stream<Annotated> elements() {
        return Stream.concat(flat.pathway.eContents().stream(), flat.study.getParameters().stream())
                .map(Annotated.class::cast);
    }

    static String quoted(String text) {
        return '"' + text.replace('"', '\'').replaceAll("\\R", " ") + '"';
    }

    /** Returns one side of a reaction, such as "A + 2 B". */
    private static String side(List<Participant> parts, boolean marksBoundary) {
        return parts.stream()
                .filter(part -> part.getSpecies() != null)
                .map(part -> {
                    String count = Features.isGiven(part, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA)
                            ? part.getStoichiometryFormula().strip()
                            : Integer.toString(part.getStoichiometry());
                    return (count.equals("1") ? "" : count + " ")
                            + (marksBoundary ? marked(part.getSpecies()) : Names.of(part.getSpecies()));
                })
                .collect(Collectors.joining(" + "));
    }

    /** Returns a reaction's equation as a table shows it. */
    public static String equation(Reaction reaction) {
        return Stream.of(reaction.getReactants(), reaction.getProducts())
                .map(parts -> side(parts, false))
                .map(side -> side.isEmpty() ? "\u2205" : side)
                .collect(Collectors.joining(reaction.isReversible() ? " \u21CC " : " \u2192 "));
    }

    private static String marked(Species species) {
        return (species.getKind() == SpeciesKind.COUNTED ? "" : "$") + Names.of(species);
    }

    private String reaction(Reaction reaction) {
        String law = RateLaws.text(reaction);
        // Users type ->, which is reversible. That is harmless in the editor unless the law is a difference.
        boolean plain = reaction.getLaw() == RateLaw.FORMULA && reaction.isReversible()
                || !isFile && parsed(law).flatMap(Directions::of).isEmpty();
        String equation =
                side(reaction.getReactants(), true) + (plain ? " -> " : " => ") + side(reaction.getProducts(), true);
        return described(
                reaction,
                reaction.getName() + ": " + equation.stripLeading() + "; " + formula(law),
                RateLaws.hasTwoForms(reaction) ? Reading.MASS_ACTION : "");
    }

    private String species(Species species) {
        Optional<String> place = Optional.ofNullable(compartments.get(species));
        String head = (place.isPresent() ? "substanceOnly species " : "species ")
                + marked(species)
                + place.map(name -> " in " + name).orElse("");
        String initial = formula(species.getInitial());
        if (place.isPresent()) {
            // Antimony reads a number as a concentration, a number over the compartment as an amount, and so any other
            // formula.
            boolean overPlace = initial.endsWith(" / " + place.get());
            initial += initial.matches("-?[\\d.]+(e-?\\d+)?") ? " / " + place.get() : overPlace ? " * 1" : "";
        }
        return quantity(species, head, initial);
    }

    private String parameter(Parameter parameter) {
        return described(parameter, declared(parameter, "") + " = " + formula(parameter.getValue()), "");
    }

    private String variable(Variable variable) {
        return quantity(
                variable,
                declared(variable, Features.formulaOf(variable).isPresent() ? "" : "var "),
                formula(variable.getInitial()));
    }

    private String declared(Named value, String otherwise) {
        return (compartments.containsValue(value.getName()) ? "compartment " : otherwise) + value.getName();
    }

    private String quantity(Quantity quantity, String head, String initial) {
        String definition = Features.formulaOf(quantity)
                .map(rule -> " := " + formula(quantity.eGet(rule).toString()))
                .orElse(" = " + initial);
        boolean hasRate = Features.applies(quantity, Literals.QUANTITY__DERIVATIVE)
                && Features.isGiven(quantity, Literals.QUANTITY__DERIVATIVE);
        return described(quantity, head + definition, "")
                + (hasRate ? "\n" + quantity.getName() + "' = " + formula(quantity.getDerivative()) : "");
    }

    private String event(Event event) {
        var text = new StringBuilder(event.getName() + ": at ");
        if (Features.isGiven(event, Literals.EVENT__DELAY)) {
            text.append(formula(event.getDelay())).append(" after ");
        }
        text.append('(').append(formula(event.getTrigger())).append(')');
        if (Features.isGiven(event, Literals.EVENT__PRIORITY)) {
            text.append(", priority = ").append(formula(event.getPriority()));
        }
        text.append(event.isFiresAtStart() ? ", t0 = false" : "")
                .append(event.isPersistent() ? "" : ", persistent = false")
                .append(event.isValuesAtTrigger() ? "" : ", fromTrigger = false");
        String changes = event.getAssignments().stream()
                .filter(change -> change.getTarget() != null)
                .map(change -> change.getTarget().getName() + " = " + formula(change.getFormula()))
                .collect(Collectors.joining(", "));
        return described(event, text + ": " + (changes.isEmpty() ? ";" : changes), "");
    }

    /** Puts the last line of the description after the statement, and any others above it. */
    private static String described(Named element, String statement, String mark) {
        List<String> lines = new ArrayList<>(
                Objects.toString(element.getDescription(), "").strip().lines().toList());
        if (element instanceof Reaction reaction && reaction.getLaw() == RateLaw.FORMULA) {
            // A description must not be taken for the comment that changes a law.
            lines.replaceAll(line -> Reading.isMark(line.strip()) ? "(" + line + ")" : line);
        }
        String last = Stream.of(mark, lines.isEmpty() ? "" : lines.remove(lines.size() - 1))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(". "));
        return lines.stream().map(line -> "// " + line + "\n").collect(Collectors.joining())
                + statement
                + (last.isEmpty() ? "" : "  // " + last);
    }

    private String formula(@Nullable String text) {
        String written = Objects.toString(text, "");
        return parsed(written).map(FormulaWriter::text).orElseGet(() -> unreadable.apply(written));
    }

    private static Optional<Expression> parsed(String text) {
        try {
            return Optional.of(Expression.parse(text));
        } catch (InputException unfinished) {
            return Optional.empty();
        }
    }
}
