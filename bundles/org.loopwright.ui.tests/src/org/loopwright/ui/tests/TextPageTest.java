package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.loopwright.model.Named;

/** Typing a model, with real keys. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class TextPageTest {
    private static StyledText open(String template) {
        Editor.openTemplate(template);
        User.clickTab("Text");
        StyledText box = Ui.find(StyledText.class, "the text", candidate -> true);
        User.click(box);
        User.press("ctrl+End");
        return box;
    }

    @Test
    void aTypedReactionMakesItsSpeciesParameterAndShapes() {
        StyledText box = open("empty");
        String empty = Editor.text();
        User.type("Gon -> Gon + M; k * Gon");
        Editor.awaitText("<reactions name=\"make_M\" rate=\"k\">");
        Editor.awaitText("<parameters name=\"k\" value=\"1\"/>");
        Ui.label("'k' has no value yet");
        String typed = Editor.text();

        User.press("Return");
        User.type("M -> ; d * * M");
        Ui.label("Line 2: A number or a name is expected");
        assertEquals(
                List.of(35),
                Ui.get(() -> Stream.of(box.getStyleRanges())
                        .filter(style -> style.underline)
                        .map(style -> style.start)
                        .toList()));
        assertEquals(typed, Editor.text());

        User.press("ctrl+s");
        User.click(Ui.button("Cancel"));
        assertTrue(Editor.isDirty());

        User.clickTab("Reactions");
        Ui.find(
                Table.class,
                "the rate law",
                table -> Stream.of(table.getItems())
                        .anyMatch(row -> row.getText(2).equals("k * Gon")));
        User.clickTab("Pathway");
        assertEquals(
                List.of("Gon", "M", "make_M"),
                Stream.of("Gon", "M", "make_M")
                        .map(name -> ((Named) Editor.element(name)).getName())
                        .toList());
        assertEquals(3, Ui.get(() -> Editor.viewer().getContents().getChildren().size()));

        User.clickTab("Text");
        // A slow machine may have seen a pause in the typing, and each pause is a step.
        for (int step = 0; step < 10 && !Ui.get(box::getText).isEmpty(); step++) {
            User.press("ctrl+z");
        }
        assertEquals(empty, Editor.text());
        for (int step = 0; step < 10 && !Editor.text().equals(typed); step++) {
            User.press("ctrl+shift+z");
        }
        assertEquals(
                "Gon -> Gon + M; k * Gon",
                Ui.get(box::getText).lines().findFirst().orElseThrow());
    }

    @Test
    void theTextAndTheDiagramFollowEachOtherAndLoseNothing() {
        StyledText box = open("persistence");
        String before = Editor.text();
        User.press("ctrl+a", "ctrl+x");
        Ui.label("stays in the pathway");
        assertFalse(Editor.text().contains("<reactions"));
        User.press("ctrl+v");
        Ui.await("the study as it was", () -> Editor.text().equals(before));

        User.clickTab("Pathway");
        User.click(Editor.at("Z_bound"));
        User.press("F2");
        Editor.rename("Bound");
        User.clickTab("Text");
        Ui.await(
                "the new name",
                () -> box.getText().contains("binding: X_active + Z_free -> Bound; g_plus * X_active * Z_free / V"));
    }
}
