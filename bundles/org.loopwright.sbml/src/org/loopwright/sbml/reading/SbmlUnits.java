package org.loopwright.sbml.reading;

import org.loopwright.sbml.TimeUnits;
import org.sbml.jsbml.Model;
import org.sbml.jsbml.UnitDefinition;

/** The two units of an SBML model that a study depends on: those of substance and time. */
final class SbmlUnits {
    private SbmlUnits() {}

    static boolean countsMolecules(Model model) {
        return model.getListOfSpecies().stream()
                .map(species -> species.isSetSubstanceUnits() ? species.getSubstanceUnits() : model.getSubstanceUnits())
                .distinct()
                .allMatch(units -> multiple(model, units.isEmpty() ? "substance" : units, "item") == 1);
    }

    /** Returns the unit of time as a study writes it, which is empty if the model does not say. */
    static String time(Model model) {
        if (model.getLevel() < 3 && model.getUnitDefinition("time") == null) {
            return "s";
        }
        double seconds = multiple(model, model.getLevel() < 3 ? "time" : model.getTimeUnits(), "second");
        return seconds > 0 ? TimeUnits.name(seconds) : "";
    }

    /** Returns how many of the base unit the named one is, or NaN if it is of another kind. */
    private static double multiple(Model model, String units, String base) {
        if (units.equals(base)) {
            return 1;
        }
        UnitDefinition definition = model.getUnitDefinition(units);
        if (definition == null || definition.getUnitCount() != 1) {
            return Double.NaN;
        }
        var unit = definition.getUnit(0);
        return unit.getKind().name().equalsIgnoreCase(base) && unit.getExponent() == 1
                ? unit.getMultiplier() * Math.pow(10, unit.getScale())
                : Double.NaN;
    }
}
