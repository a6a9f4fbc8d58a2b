package org.loopwright.antimony.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.antimony.law.Directions;
import org.loopwright.antimony.law.LawRecognition;
import org.loopwright.antimony.law.RateLaws;
import org.loopwright.antimony.syntax.Functions;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.Script;
import org.loopwright.antimony.syntax.Symbol;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.base.InputException;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.model.Annotated;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Named;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Names;

/** Makes the study of one script. docs/reference/antimony.md says what becomes of each statement. */
final class PathwayReader {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;

    /** Leaves room for a suffix within a study's limit. */
    private static final int LONGEST_NAME = 100 - "_reverse_2".length();

    private final Script script;
    private final Optional<Pathway> edited;
    private final Study study = NEW.createStudy();
    private final Pathway pathway = NEW.createPathway();
    private final Map<String, Parameter> existing = new LinkedHashMap<>();
    private final Map<Symbol, Quantity> quantities = new HashMap<>();
    private final Map<Named, Symbol> symbols = new LinkedHashMap<>();
    private final List<Remark> remarks = new ArrayList<>();
    private final Counts counts;

    PathwayReader(Script script, Optional<Pathway> edited, OptionalDouble systemSize) {
        this.script = script;
        this.edited = edited;
        edited.ifPresent(old ->
                Names.study(old).getParameters().forEach(parameter -> existing.put(Names.of(parameter), parameter)));
        String size = script.freeName("system_size");
        systemSize.ifPresent(molecules -> parameter(size, Numbers.exact(molecules)));
        counts = new Counts(script, systemSize.isPresent() ? new Name(size) : Expression.ONE, this::isOwn);
    }

    Reading read() {
        pathway.setName(shortened(script.name.orElse("model")));
        describe(pathway, script.model);
        study.setName(script.model.displayName.orElse(pathway.getName()));
        study.setTimeUnit(script.timeUnit.orElse(""));
        study.getPathways().add(pathway);
        pathway.setVolume(
                edited.map(RateLaws::volumeOf).orElseGet(this::commonVolume).text());
        script.symbols.values().stream()
                .filter(symbol -> symbol.isPartOfModel() && isOwn(symbol))
                .forEach(symbol -> attempt(symbol, () -> add(symbol)));
        existing.values().stream()
                .filter(other -> !script.symbols.containsKey(other.getName()))
                .forEach(other -> parameter(other.getName(), other.getValue()));
        throwErrors();
        var laws = new LawRecognition(pathway);
        script.equations.forEach(equation -> attempt(equation.symbol(), () -> add(equation, laws)));
        script.triggers.forEach(trigger -> attempt(trigger.symbol(), () -> {
            Event event = Events.of(trigger, counts, quantities);
            label(event, trigger.symbol());
            pathway.getEvents().add(event);
        }));
        throwErrors();
        return new Reading(pathway, script, List.copyOf(remarks), symbols);
    }

    private static String shortened(String name) {
        return name.substring(0, Math.min(name.length(), LONGEST_NAME));
    }

    private void attempt(Symbol symbol, Runnable work) {
        try {
            work.run();
        } catch (TextException e) {
            remarks.addAll(e.errors());
        } catch (InputException e) {
            remarks.add(Remark.error(symbol.place, String.valueOf(e.getMessage())));
        }
    }

    private void throwErrors() {
        List<Remark> errors =
                remarks.stream().filter(Remark::isError).distinct().toList();
        if (!errors.isEmpty()) {
            throw new TextException(errors);
        }
    }

    private boolean isOwn(Symbol symbol) {
        return !Functions.CONSTANTS.containsKey(symbol.name)
                || symbol.role != Symbol.Role.VALUE
                || symbol.hasValue()
                || symbol.varies()
                || existing.containsKey(symbol.name);
    }

    /** Returns the volume of the one constant compartment that holds every species, if there is one. */
    private Expression commonVolume() {
        List<Optional<Symbol>> places = script.symbols.values().stream()
                .filter(symbol -> symbol.role == Symbol.Role.SPECIES)
                .map(counts::compartment)
                .distinct()
                .toList();
        return counts.volume(places.size() == 1 ? places.get(0).filter(place -> !place.varies()) : Optional.empty());
    }

    private void add(Symbol symbol) {
        if (symbol.role == Symbol.Role.REACTION || symbol.role == Symbol.Role.EVENT) {
            if (symbol.rateRule.isPresent()
                    || symbol.isAssigned
                    || symbol.role == Symbol.Role.EVENT && symbol.hasValue()) {
                throw new TextException(
                        symbol.place,
                        "'" + symbol.name + "' is also changed as if it were a quantity. Choose another name.");
            }
        } else if (symbol.varies()) {
            Quantity quantity = symbol.role == Symbol.Role.SPECIES ? species(symbol) : variable(symbol);
            symbol.rateRule.ifPresent(rule ->
                    quantity.setDerivative(counts.derivative(symbol, rule).text()));
            quantities.put(symbol, quantity);
            label(quantity, symbol);
        } else {
            Parameter parameter = parameter(symbol.name, initial(symbol));
            symbol.unit.ifPresent(parameter::setUnit);
            label(parameter, symbol);
        }
    }

    private String initial(Symbol symbol) {
        if (!symbol.hasValue() && existing.containsKey(symbol.name)) {
            return Objects.toString(existing.get(symbol.name).getValue(), "1");
        }
        if (!symbol.hasValue() && symbol.role == Symbol.Role.VALUE) {
            String cure = "Give it one, as in " + symbol.name + " = 0.1.";
            remarks.add(
                    edited.isPresent() || !symbol.isUsed
                            ? Remark.warning(
                                    symbol.place, "'" + symbol.name + "' has no value yet, and is taken as 1. " + cure)
                            : Remark.error(symbol.place, "'" + symbol.name + "' has no value. " + cure));
        }
        return counts.initial(symbol).text();
    }

    private Parameter parameter(String name, String value) {
        Parameter parameter = NEW.createParameter();
        parameter.setName(name);
        parameter.setValue(value);
        study.getParameters().add(parameter);
        return parameter;
    }

    private Variable variable(Symbol symbol) {
        Variable variable = NEW.createVariable();
        symbol.rule.ifPresentOrElse(
                rule -> variable.setFormula(
                        counts.stored(symbol, rule.formula()).text()),
                () -> variable.setInitial(initial(symbol)));
        pathway.getVariables().add(variable);
        return variable;
    }

    private Species species(Symbol symbol) {
        Species species = NEW.createSpecies();
        if (symbol.rule.isPresent()) {
            species.setKind(SpeciesKind.COMPUTED);
            species.setFormula(
                    counts.stored(symbol, symbol.rule.get().formula()).text());
        } else {
            species.setKind(
                    symbol.isDeclaredConstant || symbol.rateRule.isPresent() ? SpeciesKind.FIXED : SpeciesKind.COUNTED);
            species.setInitial(counts.whole(species, counts.initial(symbol)).text());
            // Published models start at -1e-26 or at a voltage. In the editor, a negative count is more likely a slip.
            species.setSigned(symbol.rateRule.isPresent()
                    || edited.isEmpty() && species.getInitial().startsWith("-"));
            if (!symbol.hasValue() && edited.isEmpty()) {
                remarks.add(Remark.warning(symbol.place, "'" + symbol.name + "' has no value, and starts at 0."));
            }
        }
        String volume = counts.volume(counts.compartment(symbol)).text();
        if (counts.compartment(symbol).isPresent() && !volume.equals(pathway.getVolume())) {
            species.setCompartment(volume);
        }
        pathway.getSpecies().add(species);
        return species;
    }

    private void label(Annotated element, Symbol symbol) {
        element.setName(symbol.name);
        describe(element, symbol);
        symbols.put(element, symbol);
    }

    private static void describe(Annotated element, Symbol symbol) {
        String comments = symbol.comments.stream()
                .map(comment -> element instanceof Reaction && Reading.isMark(comment)
                        ? Reading.MARK.matcher(comment).replaceFirst("")
                        : comment)
                .filter(comment -> !comment.isEmpty())
                .collect(Collectors.joining("\n"));
        if (!comments.isEmpty()) {
            element.setDescription(comments);
        }
        symbol.displayName.ifPresent(element::setDisplayName);
        symbol.sboTerm.ifPresent(element::setSboTerm);
        if (!symbol.identifiers.isEmpty()) {
            element.setIdentifiers(String.join(" ", symbol.identifiers));
        }
    }

    private void add(Script.Equation equation, LawRecognition laws) {
        Symbol symbol = equation.symbol();
        Expression law = counts.firings(Counts.law(symbol));
        Optional<Directions> both = equation.isReversible()
                ? Directions.of(
                        law,
                        equation.products().stream()
                                .map(part -> part.species().name)
                                .toList())
                : Optional.empty();
        Reaction forward = direction(
                symbol,
                equation.reactants(),
                equation.products(),
                both.map(Directions::forward).orElse(law),
                laws);
        if (both.isPresent()) {
            Reaction reverse = direction(
                    symbol,
                    equation.products(),
                    equation.reactants(),
                    both.get().reverse(),
                    laws);
            reverse.setName(script.freeName(forward.getName() + "_reverse"));
            if (edited.isPresent()) {
                remarks.add(Remark.warning(
                        symbol.place,
                        "This law is a difference, so it is read as two reactions, " + symbol.name + " and "
                                + reverse.getName() + ". For a single one, write => in place of ->."));
            }
        } else if (equation.isReversible() && forward.getLaw() == RateLaw.FORMULA) {
            forward.setReversible(mayBeNet(law));
        }
    }

    /** Tells whether the law, or a rule that it names, is a difference. */
    private boolean mayBeNet(Expression law) {
        return Stream.concat(
                        Stream.of(law),
                        law.names().stream()
                                .filter(script.symbols::containsKey)
                                .flatMap(name -> script.symbols.get(name).rule.stream())
                                .map(Symbol.Definition::formula))
                .anyMatch(formula -> Directions.of(formula).isPresent());
    }

    private Reaction direction(
            Symbol symbol, List<Script.Part> used, List<Script.Part> made, Expression law, LawRecognition laws) {
        Reaction reaction = NEW.createReaction();
        label(reaction, symbol);
        if (symbol.name.length() > LONGEST_NAME) {
            reaction.setName(script.freeName(
                    shortened(symbol.name) + "_" + pathway.getReactions().size()));
        }
        used.forEach(part -> reaction.getReactants().add(participant(part)));
        made.forEach(part -> reaction.getProducts().add(participant(part)));
        pathway.getReactions().add(reaction);
        if (laws.give(reaction, law, symbol.comments.stream().anyMatch(Reading::isMark)) && edited.isPresent()) {
            remarks.add(Remark.warning(
                    symbol.place,
                    "This law is used as it is written. For mass action, which is X (X - 1) in a "
                            + "stochastic run and X^2 in the rate equations, end the line with // "
                            + Reading.MASS_ACTION));
        }
        return reaction;
    }

    private Participant participant(Script.Part part) {
        Participant participant = NEW.createParticipant();
        participant.setSpecies((Species) quantities.get(part.species()));
        if (part.stoichiometry() instanceof Constant count && count.value() == (int) count.value()) {
            participant.setStoichiometry((int) count.value());
        } else {
            participant.setStoichiometryFormula(
                    counts.formula(part.stoichiometry()).text());
        }
        return participant;
    }
}
