package org.loopwright.sbml.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.loopwright.base.InputException;
import org.loopwright.base.Monitor;
import org.loopwright.base.Suggestions;

/** The choices that an import made, and what else it has to say about how it read the file. */
public final class ImportLog {
    private final Set<String> undo;
    private final Set<Choice> choices = new LinkedHashSet<>();
    private final Map<String, Set<String>> remarks = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    ImportLog(Set<String> undo) {
        this.undo = undo;
    }

    /** Records a choice, and tells whether to make it in the default way. */
    boolean choose(Choice.Kind kind, String subject) {
        boolean undone = undo.contains(kind.word) || undo.contains(new Choice(kind, subject, false).key());
        choices.add(new Choice(kind, subject, undone));
        return !undone;
    }

    void remark(String sentence) {
        remarks.putIfAbsent(sentence, Set.of());
    }

    /** Adds a subject to the list that follows the statement. */
    void remark(String statement, String subject) {
        remarks.computeIfAbsent(statement, key -> new LinkedHashSet<>()).add(subject);
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** Refuses to undo a choice that was never made, which is likely a slip of the pen. */
    void checkUndone(Path file) {
        Set<String> made = new LinkedHashSet<>();
        choices.forEach(choice -> made.add(choice.key()));
        for (String key : undo) {
            if (!made.contains(key) && Stream.of(Choice.Kind.values()).noneMatch(kind -> kind.word.equals(key))) {
                throw new InputException(
                        file + ": the import made no choice '" + key + "' to undo. " + Suggestions.among(key, made));
            }
        }
    }

    public List<Choice> choices() {
        return List.copyOf(choices);
    }

    /** Returns the warnings and remarks, which are no choices. */
    public List<String> remarks() {
        return Stream.concat(warnings.stream(), remarkSentences()).toList();
    }

    private Stream<String> remarkSentences() {
        return remarks.entrySet().stream()
                .map(remark -> remark.getValue().isEmpty()
                        ? remark.getKey()
                        : remark.getKey() + ": " + String.join(", ", remark.getValue()) + ".");
    }

    /** Returns a sentence for each kind of choice, which names its subjects and says how to undo one. */
    private Stream<String> choiceSentences() {
        Map<Choice.Kind, List<Choice>> kinds = new EnumMap<>(Choice.Kind.class);
        choices.stream()
                .filter(choice -> !choice.undone())
                .forEach(choice -> kinds.computeIfAbsent(choice.kind(), key -> new ArrayList<>())
                        .add(choice));
        Stream<String> made = kinds.values().stream()
                .map(alike -> alike.get(0).statement() + ": "
                        + alike.stream().map(Choice::subject).collect(Collectors.joining(", ")) + ". To "
                        + alike.get(0).kind().alternative + ", import with --undo "
                        + alike.get(0).key() + ".");
        String undone = choices.stream().filter(Choice::undone).map(Choice::key).collect(Collectors.joining(", "));
        return Stream.concat(made, undone.isEmpty() ? Stream.empty() : Stream.of("Undone, as asked: " + undone + "."));
    }

    /** Returns all of it, with a line for each statement. */
    String text() {
        return Stream.concat(remarks().stream(), choiceSentences()).collect(Collectors.joining("\n"));
    }

    public void tell(Monitor monitor, Path file) {
        warnings.forEach(warning -> monitor.warn(file + ": " + warning));
        Stream.concat(remarkSentences(), choiceSentences()).forEach(note -> monitor.note(file + ": " + note));
    }
}
