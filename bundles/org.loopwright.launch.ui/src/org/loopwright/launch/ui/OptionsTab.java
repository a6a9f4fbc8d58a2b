package org.loopwright.launch.ui;

import java.util.List;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.loopwright.launch.Attribute;
import org.loopwright.launch.Settings;

/** Changes the experiment's own choices for one launch. */
@NonNullByDefault({})
final class OptionsTab extends FormTab {
    private static final String OWN = "As the experiment has it";

    private List<Control> filter = List.of();

    OptionsTab() {
        super("Options");
    }

    @Override
    void fill(Composite form) {
        line(form, Attribute.RUNS, "Runs", OWN);
        line(form, Attribute.SEED, "Seed", OWN);
        line(form, Attribute.THREADS, "Threads", "All cores");
        filter = List.of(
                choice(
                        form,
                        Attribute.FILTER,
                        "Filter",
                        List.of("", "exact", "plain", "particle", "gaussian"),
                        OWN,
                        "Exact",
                        "Exact, by the reference solver",
                        "Particle",
                        "Gaussian (linear noise)"),
                line(form, Attribute.PARTICLES, "Particles", OWN));
        lines(form, Attribute.OVERRIDES, "Overrides", "One NAME=VALUE on each line.");
    }

    @Override
    void follow(Settings settings) {
        filter.forEach(control -> control.setEnabled(settings.type().kind().filters()));
    }
}
