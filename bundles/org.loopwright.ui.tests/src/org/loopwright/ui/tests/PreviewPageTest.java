package org.loopwright.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.charset.StandardCharsets;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;

/** Moving a slider, with a real mouse. */
@EnabledOnOs(OS.LINUX)
@ExtendWith(CleanWorkbench.class)
class PreviewPageTest {
    private static final String STUDY = """
            <loop:Study xmlns:loop="urn:loopwright:model:1" name="Source">
              <parameters name="k" value="2"/>
              <pathways name="source">
                <species name="X"/>
                <reactions name="birth" rate="k"><products species="X"/></reactions>
              </pathways>
            </loop:Study>
            """;

    @Test
    void thePlotFollowsASliderAndOneClickKeepsTheValue() {
        Editor.open("source.loop", STUDY.getBytes(StandardCharsets.UTF_8));
        User.clickTab("Preview");
        Ui.label("Pale: sampled runs");
        assertEquals(2, slope(), 0.7);

        Control slider = Ui.field("k");
        Rectangle track = Ui.get(() -> Ui.display().map(slider.getParent(), null, slider.getBounds()));
        User.drag(
                new Point(track.x + track.width / 2, track.y + track.height / 2),
                new Point(track.x + track.width + 20, track.y + track.height / 2));
        Ui.find(Text.class, "the slider's value", box -> box.getText().equals("200"));
        Ui.label("Pale: sampled runs");
        assertEquals(200, slope(), 7);
        assertFalse(Editor.isDirty());

        User.click(Ui.button("Keep These Values"));
        Editor.awaitText("name=\"k\" value=\"200\"");
        User.press("ctrl+z");
        assertEquals(STUDY, Editor.text());
        Ui.find(Text.class, "the study's value", box -> box.getText().equals("2"));
    }

    /** Reads the plot with the mouse, as a user would, and returns molecules over time. */
    private static double slope() {
        Canvas plot = Ui.find(
                Canvas.class,
                "the plot",
                canvas -> !(canvas instanceof Shell) && canvas.getParent().getParent() instanceof ScrolledComposite);
        User.moveTo(Ui.get(() -> plot.toDisplay(plot.getSize().x - 30, 60)));
        Label line = Ui.label("Molecules = ");
        String[] words = Ui.get(line::getText).split(" = |, ");
        return Double.parseDouble(words[3]) / Double.parseDouble(words[1]);
    }
}
