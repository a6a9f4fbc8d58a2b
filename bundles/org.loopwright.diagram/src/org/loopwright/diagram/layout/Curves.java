package org.loopwright.diagram.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import org.loopwright.base.Numbers;
import org.loopwright.diagram.Bounds;
import org.loopwright.diagram.Mark;
import org.loopwright.diagram.Mark.Pen;
import org.loopwright.diagram.Position;
import org.loopwright.diagram.Style;
import org.loopwright.model.Edge;
import org.loopwright.model.Effect;
import org.loopwright.model.LoopwrightPackage.Literals;
import org.loopwright.model.PulseTrain;
import org.loopwright.model.Response;
import org.loopwright.model.Signal;
import org.loopwright.model.StepTable;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Features;
import org.loopwright.model.meaning.ModelException;
import org.loopwright.model.meaning.Names;
import org.loopwright.model.meaning.Steps;
import org.loopwright.model.meaning.Values;

/** Small plots: a signal over time, and an edge's rate against its regulator. */
public final class Curves {
    private static final int SAMPLES = 120;
    private static final int MOST_STEPS = 400;
    private static final double DEFAULT_HORIZON = 100;

    private Curves() {}

    /** Returns a time a little past the last change of any signal, so that all can share an axis. */
    public static double horizon(Study study, Values values) {
        double last = study.getSignals().stream()
                .mapToDouble(signal -> lastChange(signal, values))
                .max()
                .orElse(0);
        return last > 0 ? Double.parseDouble(Numbers.rounded(last * 4 / 3, 2)) : DEFAULT_HORIZON;
    }

    /** Returns when the signal last changes or, for a train, when its fourth pulse begins; 0 if it never does. */
    public static double lastChange(Signal signal, Values values) {
        try {
            double until = signal instanceof PulseTrain
                    ? values.number(signal, Literals.PULSE__START)
                            + 3 * values.number(signal, Literals.PULSE_TRAIN__PERIOD)
                    : Double.MAX_VALUE / 2;
            return Steps.of(signal, values, until).lastKey();
        } catch (ModelException invalid) {
            return 0;
        }
    }

    public static List<Mark> signal(Signal signal, Values values, double horizon, Bounds area) {
        if (signal instanceof StepTable table && Features.isGiven(table, Literals.STEP_TABLE__FILE)) {
            return note(area, "from " + Style.shortened(table.getFile(), 22));
        }
        NavigableMap<Double, Double> steps;
        try {
            steps = Steps.of(signal, values, horizon);
        } catch (ModelException invalid) {
            return note(area, "needs valid values");
        }
        double highest = Collections.max(steps.values());
        var plot = new Bounds(area.left() + 38, area.top() + 10, area.width() - 48, area.height() - 28);
        List<Position> points = new ArrayList<>();
        for (var step : steps.entrySet().stream().limit(MOST_STEPS).toList()) {
            double level = highest > 0 ? step.getValue() / highest : 0;
            points.add(at(plot, step.getKey() / horizon, level));
            points.add(
                    at(plot, Optional.ofNullable(steps.higherKey(step.getKey())).orElse(horizon) / horizon, level));
        }
        List<Mark> marks = axes(
                plot,
                Numbers.rounded(horizon, 3) + " "
                        + Style.shortened(Objects.toString(Names.study(signal).getTimeUnit(), ""), 8),
                highest);
        marks.add(new Mark.Line(points, new Pen(Style.ORANGE, 1.8), Mark.NONE));
        return marks;
    }

    /** Returns a card, filling the area, with the edge's rate against the concentration of its source. */
    public static List<Mark> response(Edge edge, Bounds area) {
        List<Mark> marks = new ArrayList<>(List.of(new Mark.Box(area, 6, Style.HAIRLINE, Style.WHITE)));
        try {
            marks.addAll(curve(edge, Values.of(Names.study(edge)), area));
        } catch (ModelException invalid) {
            marks.addAll(note(area, "The curve needs valid values."));
        }
        return marks;
    }

    private static List<Mark> curve(Edge edge, Values values, Bounds area) {
        boolean hill = edge.getResponse() == Response.HILL;
        double maximum = values.number(edge, Literals.EDGE__MAXIMUM);
        double exponent = hill ? values.number(edge, Literals.EDGE__EXPONENT) : 1;
        double threshold = hill ? values.number(edge, Literals.EDGE__THRESHOLD) : 1;
        double span = hill ? Math.max(2, Math.min(8, 8 / exponent)) : 1;
        double sign = edge.getEffect() == Effect.REPRESSION ? 1 : -1;
        var plot = new Bounds(area.left() + 46, area.top() + 32, area.width() - 60, area.height() - 54);
        List<Position> points = new ArrayList<>();
        for (int i = 0; i <= SAMPLES; i++) {
            double part = (double) i / SAMPLES;
            points.add(at(plot, part, hill ? 1 / (1 + Math.pow(part * span, sign * exponent)) : part));
        }
        List<Mark> marks = axes(plot, Numbers.rounded(span * threshold, 3), maximum);
        String title = "Rate against "
                + (edge.getSource() == null ? "the source" : Style.shortened(Names.of(edge.getSource()), 12));
        if (hill) {
            title += ", n = " + Numbers.rounded(exponent, 3);
            marks.add(new Mark.Line(
                    new Pen(Style.GREY, 1, true), at(plot, 0, 0.5), at(plot, 1 / span, 0.5), at(plot, 1 / span, 0)));
            marks.add(new Mark.Text(
                    at(plot, 1 / span, 0).plus(-8, 10),
                    "K = " + Numbers.rounded(threshold, 3),
                    Style.NOTE,
                    span > 2 ? 0 : 0.4));
        }
        marks.add(new Mark.Text(new Position(area.centre().x(), area.top() + 14), title, Style.SMALL));
        marks.add(new Mark.Line(points, new Pen(sign > 0 ? Style.RED : Style.BLUE, 2), Mark.NONE));
        return marks;
    }

    private static List<Mark> axes(Bounds plot, String end, double highest) {
        return new ArrayList<>(List.of(
                new Mark.Line(Style.HAIRLINE, at(plot, 0, 1), at(plot, 0, 0), at(plot, 1, 0)),
                new Mark.Text(at(plot, 0, 1).plus(-4, 0), Numbers.rounded(highest, 3), Style.NOTE, 1),
                new Mark.Text(at(plot, 0, 0).plus(-4, 4), "0", Style.NOTE, 1),
                new Mark.Text(at(plot, 1, 0).plus(2, 10), end, Style.NOTE, 1)));
    }

    private static Position at(Bounds plot, double x, double y) {
        return new Position(plot.left() + x * plot.width(), plot.bottom() - y * plot.height());
    }

    private static List<Mark> note(Bounds area, String text) {
        return List.of(new Mark.Text(area.centre(), text, Style.NOTE));
    }
}
