package org.loopwright.model.meaning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.base.InputException;
import org.loopwright.base.Suggestions;
import org.loopwright.expression.Syntax;
import org.loopwright.model.Arc;
import org.loopwright.model.Circuit;
import org.loopwright.model.Design;
import org.loopwright.model.Detection;
import org.loopwright.model.Edge;
import org.loopwright.model.Experiment;
import org.loopwright.model.Hypothesis;
import org.loopwright.model.LoopwrightPackage;
import org.loopwright.model.Named;
import org.loopwright.model.Network;
import org.loopwright.model.Node;
import org.loopwright.model.NodeKind;
import org.loopwright.model.Parameter;
import org.loopwright.model.Pathway;
import org.loopwright.model.Quantity;
import org.loopwright.model.Reaction;
import org.loopwright.model.Signal;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.io.StudyResource;

/** How elements are named in files and messages, and which of them a reference may name. */
public final class Names {
    private static final Pattern LABEL = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_-]*");
    private static final int LONGEST = 100;

    private Names() {}

    /** Returns the name by which a reference names the element: a reaction's own parameter is reaction.name. */
    public static String of(Named element) {
        String name = Objects.toString(element.getName(), "");
        return element.eContainer() instanceof Reaction reaction ? of(reaction) + "." + name : name;
    }

    /** Returns why the element cannot have the name, if it cannot. */
    public static Optional<String> objection(Named element, String name) {
        return objectionToForm(element, name).or(() -> clash(element, name));
    }

    /** Returns why the element cannot have the name even if no other has it. */
    public static Optional<String> objectionToForm(Named element, String name) {
        if (element instanceof Study) {
            return Optional.empty();
        }
        if (name.length() > LONGEST) {
            return Optional.of("A name has at most " + LONGEST + " characters.");
        }
        if (element instanceof Parameter || element instanceof Quantity || element instanceof Node) {
            if (!Syntax.isName(name)) {
                return Optional.of(
                        "Start the name with a letter, and use only letters, digits and _. The names time and inf are taken.");
            }
        } else if (!LABEL.matcher(name).matches()) {
            return Optional.of("Use only letters, digits, _ and - in the name.");
        }
        return Optional.empty();
    }

    private static Optional<String> clash(Named element, String name) {
        // Experiments name folders, which some file systems compare without case.
        Predicate<@Nullable String> same = element instanceof Experiment ? name::equalsIgnoreCase : name::equals;
        return rivals(element)
                .filter(other -> other != element && same.test(other.getName()))
                .findFirst()
                .map(other -> "The name is also that of " + describe(other) + ". Give each its own.");
    }

    /** Returns the elements that must have other names than this one. */
    private static Stream<? extends Named> rivals(Named element) {
        EObject container = element.eContainer();
        if (container == null) {
            return Stream.empty();
        }
        if (element instanceof Quantity && container instanceof Pathway pathway) {
            return Stream.concat(quantities(pathway).stream(), study(element).getParameters().stream());
        }
        if (element instanceof Network && container instanceof Study study) {
            return networks(study).stream();
        }
        if (element instanceof Parameter && container instanceof Study study) {
            return Stream.concat(
                    study.getParameters().stream(),
                    study.getPathways().stream().flatMap(pathway -> quantities(pathway).stream()));
        }
        return ((List<?>) container.eGet(element.eContainmentFeature()))
                .stream().map(Named.class::cast);
    }

    /** Returns a phrase such as "reaction 'bind' of pathway 'sensing'". */
    public static String describe(EObject element) {
        String kind = element instanceof Experiment
                ? "experiment"
                : element instanceof Signal ? "signal" : words(element.eClass().getName());
        if (element instanceof Edge edge && edge.getSource() != null && edge.getTarget() != null) {
            kind += " from " + of(edge.getSource()) + " to " + of(edge.getTarget());
        } else if (element instanceof Named named && named.getName() != null) {
            kind += " '" + named.getName() + "'";
        }
        EObject container = element.eContainer();
        return container == null || container instanceof Study ? kind : kind + " of " + describe(container);
    }

    /** Turns a name such as nullHypothesis into "null hypothesis". */
    public static String words(String camelCase) {
        return camelCase.replaceAll("(?<=[a-z])(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    /** Returns the study that holds the element. */
    public static Study study(EObject element) {
        return (Study) EcoreUtil.getRootContainer(element);
    }

    /** Returns the element itself or its nearest container, if one is of the type. */
    public static <T> Optional<T> enclosing(EObject element, Class<T> type) {
        EObject candidate = element;
        while (candidate != null && !type.isInstance(candidate)) {
            candidate = candidate.eContainer();
        }
        return Stream.ofNullable(candidate).map(type::cast).findFirst();
    }

    /** Returns the element and everything in it, in the order of the file. */
    public static List<EObject> contents(EObject root) {
        List<EObject> all = new ArrayList<>(List.of(root));
        root.eAllContents().forEachRemaining(all::add);
        return all;
    }

    /** Returns what the owner's reference may point to. */
    public static List<? extends Named> candidates(EObject owner, EReference reference) {
        Class<?> type = reference.getEReferenceType().getInstanceClass();
        if (type == Parameter.class) {
            return parameters(study(owner));
        }
        return scope(owner, type).eContents().stream()
                .filter(type::isInstance)
                .map(Named.class::cast)
                .toList();
    }

    /** Returns the element whose children a reference of the type chooses among. */
    public static EObject scope(EObject owner, Class<?> type) {
        if (type == Species.class && !(owner instanceof Arc)) {
            return pathwayOf(owner).map(EObject.class::cast).orElse(owner);
        }
        if (owner instanceof Design design && type == Node.class) {
            return design.getCircuit() == null ? owner : design.getCircuit();
        }
        boolean local = Quantity.class.isAssignableFrom(type) || type == Node.class;
        return local ? enclosing(owner, Network.class).orElseThrow() : study(owner);
    }

    /** Returns the study's parameters, and then those of its reactions. */
    public static List<Parameter> parameters(Study study) {
        List<Parameter> all = new ArrayList<>(study.getParameters());
        study.getPathways()
                .forEach(pathway -> pathway.getReactions().forEach(reaction -> all.addAll(reaction.getParameters())));
        return all;
    }

    public static List<Quantity> quantities(Pathway pathway) {
        return Stream.<Quantity>concat(pathway.getSpecies().stream(), pathway.getVariables().stream())
                .toList();
    }

    public static List<Network> networks(Study study) {
        return Stream.<Network>concat(study.getPathways().stream(), study.getCircuits().stream())
                .toList();
    }

    /** Returns the input species or input nodes. */
    public static List<Named> inputs(Network network) {
        return network.eContents().stream()
                .filter(part -> part instanceof Species species && species.getKind() == SpeciesKind.INPUT
                        || part instanceof Node node && node.getKind() == NodeKind.INPUT)
                .map(Named.class::cast)
                .toList();
    }

    /** Returns the element of that name, or throws an {@link InputException} that offers the others. */
    public static <T extends Named> T find(Study study, List<T> elements, String kind, String name) {
        for (T element : elements) {
            if (of(element).equals(name)) {
                return element;
            }
        }
        throw new InputException(StudyResource.fileOf(study) + ": there is no " + kind + " '" + name + "'. "
                + Suggestions.among(name, elements.stream().map(Names::of).toList()));
    }

    /** Returns the pathway whose species the element's formulas and references name. */
    public static Optional<Pathway> pathwayOf(EObject element) {
        return enclosing(element, Pathway.class)
                .or(() -> enclosing(element, Detection.class).map(Detection::getPathway))
                .or(() -> enclosing(element, Circuit.class).map(Circuit::getPathway));
    }

    /** Returns those of a detection problem's hypotheses that are chosen. Of two, H0 comes first. */
    public static List<Hypothesis> hypotheses(Detection detection) {
        return detection.getHypotheses().isEmpty()
                ? Stream.of(detection.getNullHypothesis(), detection.getAlternative())
                        .filter(Objects::nonNull)
                        .toList()
                : List.copyOf(detection.getHypotheses());
    }

    /** Returns what a table calls the hypothesis. */
    public static String label(Hypothesis hypothesis) {
        return Features.isGiven(hypothesis, LoopwrightPackage.Literals.HYPOTHESIS__LABEL)
                ? hypothesis.getLabel().strip()
                : of(hypothesis);
    }
}
