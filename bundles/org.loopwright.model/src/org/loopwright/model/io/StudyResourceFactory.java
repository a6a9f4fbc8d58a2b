package org.loopwright.model.io;

import java.util.Objects;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.jdt.annotation.Nullable;

/** Makes any EMF resource set read and write .loop files in their own format. */
public final class StudyResourceFactory implements Resource.Factory {
    @Override
    public Resource createResource(@Nullable URI uri) {
        return new StudyResource(Objects.requireNonNull(uri));
    }
}
