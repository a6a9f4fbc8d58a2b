package org.loopwright.editor.canvas;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.loopwright.diagram.Diagram;
import org.loopwright.diagram.Link;
import org.loopwright.diagram.Shape;
import org.loopwright.diagram.edit.Connection;
import org.loopwright.diagram.layout.Positions;
import org.loopwright.editor.document.Document;
import org.loopwright.editor.document.Edit;
import org.loopwright.model.Placed;

/** The diagram that a viewer shows, indexed for its edit parts, with what they need from the page. */
final class Scene {
    final Document document;
    final Diagram diagram;

    private final Map<Placed, Shape> shapes = new HashMap<>();
    private final Map<Connection, Link> links = new LinkedHashMap<>();
    private final Map<Placed, List<Connection>> leaving;
    private final Map<Placed, List<Connection>> arriving;

    Scene(Document document, Diagram diagram) {
        this.document = document;
        this.diagram = diagram;
        diagram.shapes().forEach(shape -> shapes.put(shape.element(), shape));
        diagram.links().forEach(link -> links.put(link.connection(), link));
        leaving = links.keySet().stream().collect(Collectors.groupingBy(Connection::source));
        arriving = links.keySet().stream().collect(Collectors.groupingBy(Connection::target));
    }

    Optional<Shape> shape(Object element) {
        return Optional.ofNullable(shapes.get(element));
    }

    Optional<Link> link(Object connection) {
        return Optional.ofNullable(links.get(connection));
    }

    List<Connection> leaving(Placed element) {
        return leaving.getOrDefault(element, List.of());
    }

    List<Connection> arriving(Placed element) {
        return arriving.getOrDefault(element, List.of());
    }

    /** Returns the shape's element or the connection that stands for the element, or for what holds it. */
    Optional<Object> modelOf(EObject element) {
        if (shapes.containsKey(element)) {
            return Optional.of(element);
        }
        return Connection.of(element)
                .filter(links::containsKey)
                .map(Object.class::cast)
                .or(() -> Optional.ofNullable(element.eContainer()).flatMap(this::modelOf));
    }

    /** Returns a step that first fixes the positions that are shown, so that nothing else moves. */
    Edit edit(String label, Runnable operation) {
        return new Edit(label, document.study(), pinned(operation));
    }

    Runnable pinned(Runnable operation) {
        return () -> {
            Positions.pin(diagram);
            operation.run();
        };
    }
}
