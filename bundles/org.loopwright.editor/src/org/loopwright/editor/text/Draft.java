package org.loopwright.editor.text;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopwright.antimony.edit.PathwayText;
import org.loopwright.antimony.syntax.Remark;
import org.loopwright.antimony.syntax.TextException;
import org.loopwright.antimony.syntax.Token;
import org.loopwright.editor.document.Document;
import org.loopwright.model.Pathway;

/** The text of one pathway as the user has it, and how it stands to the study. */
final class Draft {
    private static final int MOST_REMEMBERED = 200;

    private final Document document;
    private final Pathway pathway;

    /** What was typed for each state of the pathway, so that undo and redo give back the user's own layout. */
    private final Map<String, String> typedFor = new LinkedHashMap<>();

    /** The versions since the accepted one, the latest last. Each has an error. */
    private final Deque<String> wrong = new ArrayDeque<>();

    private Optional<PathwayText> typing = Optional.empty();
    private String accepted = "";

    /** The pathway's own text when the accepted one was last all that there is to say. */
    private String own = "";

    private boolean isBehind;
    private List<Remark> remarks = List.of();

    /** @param pathway one of the study's, or one that joins it with the first text that is right */
    Draft(Document document, Pathway pathway) {
        this.document = document;
        this.pathway = pathway;
        own = document.holds(pathway) ? PathwayText.of(pathway) : "";
        accepted = own;
    }

    Pathway pathway() {
        return pathway;
    }

    String text() {
        return wrong.isEmpty() ? accepted : wrong.getLast();
    }

    boolean hasError() {
        return !wrong.isEmpty();
    }

    /** Hears that something other than this text has changed the study. */
    void interrupt() {
        typing = Optional.empty();
    }

    /** Takes up the changes that were made elsewhere. A text with an error waits, and is merged with them once it is right. */
    void catchUp() {
        if (typing.isPresent() || hasError()) {
            return;
        }
        String now = document.holds(pathway) ? PathwayText.of(pathway) : "";
        if (isBehind || !now.equals(own)) {
            own = now;
            accepted = typedFor.getOrDefault(now, now);
            isBehind = false;
        }
        remarks = List.of();
        if (document.holds(pathway)) {
            try {
                remarks = typing().check(accepted);
            } catch (TextException e) {
                remarks = e.errors();
            }
        }
    }

    private PathwayText typing() {
        PathwayText current = typing.orElseGet(() -> new PathwayText(pathway, accepted));
        typing = Optional.of(current);
        return current;
    }

    /** Puts the text into the study as one undoable step, unless it has an error. */
    void enter(String typed) {
        if (typed.equals(text())) {
            return;
        }
        try {
            if (!hasError() && document.holds(pathway) && words(typed).equals(words(accepted))) {
                typing().check(typed);
            } else {
                document.change("Typing", () -> apply(typed));
            }
            accept(typed);
        } catch (TextException e) {
            wrong.addLast(typed);
            remarks = e.errors();
            typing = typing.filter(any -> document.holds(pathway));
        }
    }

    private static List<String> words(String text) {
        return Token.split(text.strip()).stream().map(Token::text).toList();
    }

    private void apply(String typed) {
        if (!document.holds(pathway)) {
            document.study().getPathways().add(pathway);
        }
        isBehind |= typing.isEmpty() && !PathwayText.of(pathway).equals(own);
        typing().apply(typed);
    }

    private void accept(String typed) {
        wrong.clear();
        accepted = typed;
        own = PathwayText.of(pathway);
        remarks = typing().warnings();
        if (isBehind) {
            interrupt();
        } else if (typing().saysAll()) {
            typedFor.put(own, typed);
            typedFor.keySet()
                    .removeAll(typedFor.keySet().stream()
                            .limit(Math.max(0, typedFor.size() - MOST_REMEMBERED))
                            .toList());
        } else {
            // What had to stay in the pathway comes back into the text when the typing is over.
            own = typed;
        }
    }

    /** Goes back one version from a text with an error. */
    void takeBack() {
        wrong.removeLast();
        if (hasError()) {
            enter(wrong.removeLast());
        } else {
            interrupt();
        }
    }

    /** Returns the errors, and then the warnings, of the text and of the study. */
    List<Remark> remarks() {
        Stream<Remark> ofStudy =
                typing.filter(any -> !hasError()).stream().flatMap(text -> text.locate(document.problems()).stream());
        return Stream.concat(remarks.stream(), ofStudy)
                .distinct()
                .sorted(Comparator.comparing((Remark remark) -> !remark.isError())
                        .thenComparing(Remark::start))
                .toList();
    }
}
