package org.loopwright.experiment.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.base.Numbers;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Operator;
import org.loopwright.kinetics.Channel;
import org.loopwright.kinetics.NetworkBuilder;
import org.loopwright.kinetics.ReactionNetwork;
import org.loopwright.kinetics.ReactionNetwork.Flow;
import org.loopwright.kinetics.ReactionNetwork.Kind;
import org.loopwright.kinetics.ReactionNetwork.Switch;
import org.loopwright.kinetics.Term;
import org.loopwright.model.Arc;
import org.loopwright.model.Assignment;
import org.loopwright.model.Effect;
import org.loopwright.model.Event;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.Modifier;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Variable;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.Formulas;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Values;

/** Compiles one pathway under one condition. docs/reference/pathways.md gives the rate laws. */
final class PathwayCompiler implements Compiled.Scope {
    /** Above this a computed order is a power, rather than a product of so many factors. */
    private static final int HIGHEST_ORDER = 100;

    private final Pathway pathway;
    private final Condition condition;
    private final ModelCompiler compiler;
    private final Values values;
    private final NetworkBuilder builder = ReactionNetwork.builder();
    private final Map<Quantity, Integer> slots = new HashMap<>();
    private final Formulas formulas;
    private final double volume;
    private final PathwayRates rates;
    private final List<Channel> channels = new ArrayList<>();
    /** Each with the sentence that names it when a stochastic run is refused. */
    private final List<Map.Entry<Flow, String>> flows = new ArrayList<>();

    PathwayCompiler(Pathway pathway, Condition condition, ModelCompiler compiler) {
        this.pathway = pathway;
        this.condition = condition;
        this.compiler = compiler;
        rates = new PathwayRates(pathway);
        values = condition.values();
        volume = values.number(pathway, Literals.NETWORK__VOLUME);
        formulas = new Formulas(
                pathway,
                values,
                new Expression.Slot(ReactionNetwork.TIME),
                quantity -> new Expression.Slot(slots.get(quantity)));
    }

    Compiled compile() {
        for (Quantity quantity : Names.quantities(pathway)) {
            if (Features.formulaOf(quantity).isEmpty()) {
                slots.put(quantity, addSlot(quantity));
            }
        }
        pathway.getReactions().forEach(this::add);
        Names.quantities(pathway).forEach(this::addRateRule);
        rates.know(channels, flows.stream().map(Map.Entry::getKey).toList());
        channels.forEach(channel -> builder.add(rates.writtenOut(channel)));
        flows.forEach(flow -> builder.add(rates.writtenOut(flow.getKey()), flow.getValue()));
        pathway.getEvents().forEach(this::add);
        Map<String, Expression> amounts = new LinkedHashMap<>();
        pathway.getSpecies().forEach(species -> amounts.put(species.getName(), valueOf(species)));
        pathway.getVariables().stream().filter(PathwayCompiler::namesRate).forEach(this::valueOf);
        rates.firstUser().ifPresent(user -> builder.forbidStochastic(user + " uses rateOf."));
        return new Compiled(builder.build(), amounts, Optional.of(this));
    }

    private static boolean namesRate(Variable variable) {
        return Features.formulaOf(variable).isPresent() && variable.getFormula().contains(Operator.RATE_OF.symbol());
    }

    @Override
    public Expression valueOf(Quantity quantity) {
        return rates.writtenOut(formulas.valueOf(quantity), "The formula of '" + quantity.getName() + "'");
    }

    @Override
    public Expression compartmentOf(Species species) {
        return Features.isGiven(species, Literals.SPECIES__COMPARTMENT)
                ? rates.writtenOut(
                        formulas.bind(species, Literals.SPECIES__COMPARTMENT),
                        "The compartment of '" + species.getName() + "'")
                : Expression.of(volume);
    }

    private int addSlot(Quantity quantity) {
        if (!(quantity instanceof Species species)) {
            return builder.add(quantity.getName(), Kind.REAL, values.number(quantity, Literals.VARIABLE__INITIAL));
        }
        double initial = values.number(species, Literals.SPECIES__INITIAL);
        boolean counted = species.getKind() == SpeciesKind.COUNTED;
        if (counted && species.isSigned()) {
            builder.forbidStochastic("Species '" + species.getName() + "' is signed, so its amount may be below 0.");
        }
        Kind kind = species.isSigned() ? Kind.REAL : counted ? Kind.COUNT : Kind.LEVEL;
        return species.getKind() == SpeciesKind.INPUT
                ? builder.addInput(
                        species.getName(), kind, compiler.signalOf(species, species.getSignal(), initial, condition))
                : builder.add(species.getName(), kind, initial);
    }

    private void addRateRule(Quantity quantity) {
        if (Features.isGiven(quantity, Literals.QUANTITY__DERIVATIVE)
                && Features.applies(quantity, Literals.QUANTITY__DERIVATIVE)) {
            String name = "'" + quantity.getName() + "'";
            Expression rate = formulas.bind(quantity, Literals.QUANTITY__DERIVATIVE);
            if (!rate.is(0)) {
                flows.add(Map.entry(
                        new Flow("The rate rule of " + name, slots.get(quantity), rate), name + " has a rate rule."));
            }
        }
    }

    private void add(Event event) {
        BiFunction<EObject, EAttribute, Expression> bind = (element, attribute) ->
                rates.writtenOut(formulas.bind(element, attribute), "Event '" + event.getName() + "'");
        Function<EAttribute, Optional<Expression>> optional = attribute ->
                Features.isGiven(event, attribute) ? Optional.of(bind.apply(event, attribute)) : Optional.empty();
        Map<Integer, Expression> assignments = new TreeMap<>();
        for (Assignment assignment : event.getAssignments()) {
            assignments.put(slots.get(assignment.getTarget()), bind.apply(assignment, Literals.ASSIGNMENT__FORMULA));
        }
        var timing = new ReactionNetwork.Timing(
                optional.apply(Literals.EVENT__DELAY).orElse(Expression.ZERO),
                optional.apply(Literals.EVENT__PRIORITY),
                event.isPersistent(),
                event.isValuesAtTrigger());
        builder.add(new Switch(
                event.getName(),
                bind.apply(event, Literals.EVENT__TRIGGER),
                event.isFiresAtStart(),
                assignments,
                timing));
    }

    private void add(Reaction reaction) {
        Channel law = law(reaction);
        List<Term> changes = new ArrayList<>();
        List<Term> needs = new ArrayList<>(law.needs());
        for (Participant reactant : reaction.getReactants()) {
            addEffect(reaction, reactant, -1, law.rate(), changes);
        }
        for (Participant product : reaction.getProducts()) {
            addEffect(reaction, product, 1, law.rate(), changes);
        }
        // A conversion factor, or a stoichiometry below 0, may use up more molecules than the law needs.
        for (Term change : Term.merged(changes)) {
            int needed = law.needs().stream()
                    .filter(need -> need.slot() == change.slot())
                    .mapToInt(Term::count)
                    .sum();
            needs.add(new Term(change.slot(), Math.max(0, -change.count() - needed)));
        }
        channels.add(new Channel(reaction.getName(), law.propensity(), law.rate(), needs, changes));
        if (reaction.isReversible() && reaction.getLaw() == RateLaw.FORMULA && mayBeNegative(law)) {
            builder.forbidStochastic(
                    "Reaction '" + reaction.getName()
                            + "' is reversible: its law is a net rate, which has not been split into a forward and a reverse reaction.");
        }
    }

    /** A reaction that is called reversible, but whose law has no minus in it, runs one way only. */
    private static boolean mayBeNegative(Channel law) {
        boolean[] signed = {
            Stream.of(Operator.SUBTRACT, Operator.NEGATE, Operator.LN, Operator.LOG10)
                    .anyMatch(law.rate()::uses)
        };
        law.rate().visit(node -> signed[0] |= node instanceof Constant constant && constant.value() < 0);
        return signed[0];
    }

    /** Adds what one firing does to a participant: to the changes if that is a whole number, and else as a flow. */
    private void addEffect(Reaction reaction, Participant participant, int sign, Expression rate, List<Term> changes) {
        Species species = participant.getSpecies();
        if (species.getKind() != SpeciesKind.COUNTED) {
            return;
        }
        Expression stoichiometry = stoichiometry(participant);
        double factor = species.eIsSet(Literals.SPECIES__CONVERSION_FACTOR)
                ? values.number(species, Literals.SPECIES__CONVERSION_FACTOR)
                : 1;
        Expression effect = stoichiometry.times(Expression.of(sign * factor));
        OptionalInt whole = whole(effect);
        if (whole.isPresent() && !species.isSigned()) {
            changes.add(new Term(slots.get(species), whole.getAsInt()));
            return;
        }
        String source = "Reaction '" + reaction.getName() + "'";
        String size = effect instanceof Constant constant
                ? Numbers.brief(Math.abs(constant.value())) + " molecules"
                : "a number of molecules that varies";
        var flow = new Flow(source, slots.get(species), effect.times(rate));
        flows.add(Map.entry(
                flow,
                source + " changes '" + species.getName() + "' by " + size + ", through its "
                        + (factor == 1 ? "stoichiometry." : "conversion factor.")));
    }

    /** Returns the reaction's rates and what it needs in order to fire, with no changes yet. */
    private Channel law(Reaction reaction) {
        List<Term> needs = new ArrayList<>();
        boolean massAction = reaction.getLaw() == RateLaw.MASS_ACTION;
        Expression constant =
                massAction ? Expression.of(values.number(reaction, Literals.REACTION__RATE)) : Expression.ONE;
        List<Arc> arcs = new ArrayList<>(reaction.getReactants());
        if (massAction) {
            arcs.addAll(reaction.getModifiers());
        }
        for (Arc arc : arcs) {
            Expression order = stoichiometry(arc);
            int count = whole(order).orElse(-1);
            if (slots.containsKey(arc.getSpecies()) && count >= 0 && (!massAction || count <= HIGHEST_ORDER)) {
                needs.add(new Term(slots.get(arc.getSpecies()), count));
            } else if (massAction) {
                // A computed species, or an order that is no whole number, enters the law as a power.
                constant = constant.times(Expression.of(
                        Operator.POWER, formulas.valueOf(arc.getSpecies()).over(Expression.of(volume)), order));
            }
        }
        if (massAction) {
            return builder.massAction(reaction.getName(), constant, volume, needs, needs);
        }
        Expression rate = reaction.getLaw() == RateLaw.HILL
                ? hill(reaction)
                : formulas.bind(reaction, Literals.REACTION__FORMULA);
        return builder.reaction(reaction.getName(), rate, rate, needs, needs);
    }

    private Expression hill(Reaction reaction) {
        Expression law = Expression.of(values.number(reaction, Literals.REACTION__RATE) * volume);
        double exponent = values.number(reaction, Literals.REACTION__EXPONENT);
        double threshold = values.number(reaction, Literals.REACTION__THRESHOLD) * volume;
        List<Arc> regulators =
                List.copyOf(reaction.getModifiers().isEmpty() ? reaction.getReactants() : reaction.getModifiers());
        for (Arc regulator : regulators) {
            law = law.times(hill(
                    formulas.valueOf(regulator.getSpecies()),
                    regulator instanceof Modifier modifier ? modifier.getEffect() : Effect.ACTIVATION,
                    exponent,
                    threshold));
        }
        return law;
    }

    /** Returns the Hill function of a count, between 0 and 1. */
    static Expression hill(Expression count, Effect effect, double exponent, double thresholdCount) {
        return Expression.of(
                Operator.HILL,
                count,
                Expression.of(effect == Effect.REPRESSION ? -exponent : exponent),
                Expression.of(thresholdCount));
    }

    private Expression stoichiometry(Arc arc) {
        if (!(arc instanceof Participant participant)) {
            return Expression.ONE;
        }
        return Features.isGiven(participant, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA)
                ? formulas.bind(participant, Literals.PARTICIPANT__STOICHIOMETRY_FORMULA)
                : Expression.of(participant.getStoichiometry());
    }

    private static OptionalInt whole(Expression number) {
        return number instanceof Constant constant
                        && Math.abs(constant.value() - (int) Math.rint(constant.value()))
                                <= 4 * Math.ulp(constant.value())
                ? OptionalInt.of((int) Math.rint(constant.value()))
                : OptionalInt.empty();
    }
}
