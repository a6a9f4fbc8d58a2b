package org.loopwright.antimony.edit;

import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.antimony.write.Mentions;
import org.loopwright.model.Drive;
import org.loopwright.model.Named;
import org.loopwright.model.Species;
import org.loopwright.model.SpeciesKind;
import org.loopwright.model.Study;
import org.loopwright.model.meaning.Names;

/** Finds what would break if a parameter, a species or a variable were deleted. */
final class Users {
    private Users() {}

    /** Returns the named elements that refer to it, or whose expressions use it. */
    static Stream<Named> of(Named element) {
        return Names.contents(Names.study(element)).stream()
                .filter(user -> user != element && uses(user, element))
                .map(user -> Names.enclosing(user, Named.class).orElseThrow());
    }

    private static boolean uses(EObject user, Named element) {
        if (user.eCrossReferences().contains(element)) {
            return true;
        }
        if (element instanceof Species input
                && input.getKind() == SpeciesKind.INPUT
                && (user == input.getSignal()
                        || user instanceof Drive drive && Names.of(input).equals(drive.getInput()))) {
            return true;
        }
        boolean inScope = element.eContainer() instanceof Study
                || Names.pathwayOf(user)
                        .filter(pathway -> pathway == element.eContainer())
                        .isPresent();
        return inScope && Mentions.of(user).anyMatch(Names.of(element)::equals);
    }
}
