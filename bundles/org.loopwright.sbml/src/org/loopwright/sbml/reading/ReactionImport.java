package org.loopwright.sbml.reading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.loopwright.base.InputException;
import org.loopwright.expression.Expression;
import org.loopwright.expression.Expression.Constant;
import org.loopwright.expression.Expression.Name;
import org.loopwright.model.Effect;
import org.loopwright.model.LoopwrightFactory;
import org.loopwright.model.Modifier;
import org.loopwright.model.Parameter;
import org.loopwright.model.Participant;
import org.loopwright.model.Pathway;
import org.loopwright.model.RateLaw;
import org.loopwright.model.Reaction;
import org.loopwright.model.Species;
import org.loopwright.model.meaning.Values;
import org.loopwright.sbml.Identifiers;
import org.loopwright.sbml.MassActionMark;
import org.sbml.jsbml.LocalParameter;
import org.sbml.jsbml.SpeciesReference;

/** Adds the reactions of an SBML model to a pathway that has its species. */
final class ReactionImport {
    private static final LoopwrightFactory NEW = LoopwrightFactory.eINSTANCE;
    /** The term inhibitor of the Systems Biology Ontology, and those below it. */
    private static final Pattern INHIBITOR = Pattern.compile("SBO:0000(020|206|207|536|537|597|638|639|640)");
    /** The terms stimulator and catalyst, and the kinds of activator. */
    private static final Pattern ACTIVATOR = Pattern.compile("SBO:0000(459|013|021|460|461|462|533|534|535|636|637)");

    private final CoreModel core;
    private final Equations equations;
    private final Symbols symbols;
    private final Pathway pathway;
    private final ImportLog log;
    private final Map<String, Species> species = new HashMap<>();
    private final List<Modifier> unsigned = new ArrayList<>();
    private final List<Reaction> perhapsNet = new ArrayList<>();

    ReactionImport(CoreModel core, Equations equations, Symbols symbols, Pathway pathway, ImportLog log) {
        this.core = core;
        this.equations = equations;
        this.symbols = symbols;
        this.pathway = pathway;
        this.log = log;
        pathway.getSpecies().forEach(one -> species.put(Identifiers.sbmlId(one), one));
    }

    void add(org.sbml.jsbml.Reaction source) {
        Expression law = equations.laws.get(source.getId());
        if (!source.getReversible()) {
            Reaction reaction = forward(source, law);
            if (core.about(source).marks().contains(MassActionMark.NAMESPACE)) {
                MassActionMark.restore(reaction);
            }
            return;
        }
        Set<String> products = source.getListOfProducts().stream()
                .map(SpeciesReference::getSpecies)
                .collect(Collectors.toSet());
        // In Level 2 a reaction is reversible unless it says otherwise, so its author may not have meant it to be.
        var splitter = new LawSplitter(equations, products, !source.isSetReversible());
        NetRate net = splitter.split(law);
        NetRate difference = new LawSplitter(equations, products, false).split(law);
        boolean hasBothSides = source.getReactantCount() > 0 && !products.isEmpty();
        if (splitter.isReversal(net)) {
            if (log.choose(Choice.Kind.SPLIT, source.getId())) {
                split(source, net);
            } else {
                forward(source, law).setReversible(hasBothSides);
            }
        } else if (!difference.isTwoWay()) {
            Reaction reaction = forward(source, law);
            if (hasBothSides && !Collections.disjoint(products, equations.dependencies(law))) {
                perhapsNet.add(reaction);
            }
        } else if (log.choose(Choice.Kind.WHOLE, source.getId())) {
            forward(source, law);
        } else {
            split(source, difference);
        }
    }

    /** Settles what only numbers can tell: which modifiers inhibit, and which laws are net rates. */
    void probe(Values values) {
        var probe = new RateProbe(pathway, values);
        for (Modifier modifier : unsigned) {
            var reaction = (Reaction) modifier.eContainer();
            if (reaction.getLaw() == RateLaw.FORMULA
                    && probe.isInhibitedBy(reaction, modifier.getSpecies())
                    && log.choose(
                            Choice.Kind.INHIBITOR,
                            reaction.getName() + "." + modifier.getSpecies().getName())) {
                modifier.setEffect(Effect.REPRESSION);
            }
        }
        for (Reaction reaction : perhapsNet) {
            if (probe.runsBackwards(reaction)) {
                reaction.setReversible(true);
                log.remark(
                        "Only the rate equations can follow these net rates, which are no difference of two",
                        reaction.getName());
            }
        }
    }

    private void split(org.sbml.jsbml.Reaction source, NetRate net) {
        Reaction forward = forward(source, net.forward());
        Reaction reverse = direction(source, net.reverse(), source.getListOfProducts(), source.getListOfReactants());
        reverse.setName(symbols.names.fresh(forward.getName() + "_reverse"));
        reverse.setDisplayName(forward.getDisplayName() == null ? null : forward.getDisplayName() + " (reverse)");
    }

    private Reaction forward(org.sbml.jsbml.Reaction source, Expression law) {
        Reaction reaction = direction(source, law, source.getListOfReactants(), source.getListOfProducts());
        core.about(source).label(reaction, symbols.name(source.getId()), source.getId());
        return reaction;
    }

    private Reaction direction(
            org.sbml.jsbml.Reaction source, Expression law, List<SpeciesReference> used, List<SpeciesReference> made) {
        Reaction reaction = NEW.createReaction();
        reaction.setLaw(RateLaw.FORMULA);
        reaction.setFormula(withLocals(symbols.size.times(symbols.formula(law)), source, reaction)
                .text());
        used.forEach(reference -> addParticipant(reference, reaction.getReactants()));
        made.forEach(reference -> addParticipant(reference, reaction.getProducts()));
        for (var reference : source.getListOfModifiers()) {
            Modifier modifier = NEW.createModifier();
            modifier.setSpecies(species(reference.getSpecies()));
            reaction.getModifiers().add(modifier);
            String term = core.about(reference).sboTerm();
            if (INHIBITOR.matcher(term).matches()) {
                modifier.setEffect(Effect.REPRESSION);
            } else if (!ACTIVATOR.matcher(term).matches()) {
                unsigned.add(modifier);
            }
        }
        pathway.getReactions().add(reaction);
        return reaction;
    }

    /** Gives the reaction the local parameters that the formula uses, under names that hide nothing else in the reaction. */
    private Expression withLocals(Expression formula, org.sbml.jsbml.Reaction source, Reaction reaction) {
        Set<String> visible = new HashSet<>(formula.names());
        Equations.participants(source)
                .forEach(reference -> visible.addAll(
                        symbols.formula(equations.stoichiometry(reference)).names()));
        Identifiers names = Identifiers.forStudy(visible);
        Map<String, Expression> locals = new HashMap<>();
        for (String id : formula.names()) {
            if (equations.elements.get(id) instanceof LocalParameter local) {
                Parameter parameter = NEW.createParameter();
                core.about(local).label(parameter, names.fresh(local.getId()), local.getId());
                parameter.setValue(symbols.initial(id).text());
                reaction.getParameters().add(parameter);
                locals.put(id, new Name(parameter.getName()));
            }
        }
        return formula.bind(name -> locals.getOrDefault(name, new Name(name)));
    }

    private void addParticipant(SpeciesReference reference, List<Participant> side) {
        Expression count = symbols.formula(equations.stoichiometry(reference));
        if (count.is(0)) {
            return;
        }
        Participant participant = NEW.createParticipant();
        participant.setSpecies(species(reference.getSpecies()));
        if (count instanceof Constant number && number.value() > 0 && number.value() == (int) number.value()) {
            participant.setStoichiometry((int) number.value());
        } else {
            participant.setStoichiometryFormula(count.text());
        }
        side.add(participant);
    }

    private Species species(String id) {
        if (!species.containsKey(id)) {
            throw new InputException("there is no species '" + id + "'.");
        }
        return species.get(id);
    }
}
