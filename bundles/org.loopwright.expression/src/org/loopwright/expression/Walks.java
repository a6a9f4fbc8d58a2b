package org.loopwright.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.jdt.annotation.Nullable;
import org.loopwright.expression.Expression.Operation;

/** Walks over trees, which go through each shared node of a large one once. */
final class Walks {
    private Walks() {}

    static void visit(Expression root, Consumer<Expression> visitor) {
        visit(root, visitor, isLarge(root) ? Collections.newSetFromMap(new IdentityHashMap<>()) : null);
    }

    private static void visit(Expression node, Consumer<Expression> visitor, @Nullable Set<Expression> seen) {
        if (seen == null || seen.add(node)) {
            visitor.accept(node);
            if (node instanceof Operation operation) {
                for (Expression operand : operation.operands()) {
                    visit(operand, visitor, seen);
                }
            }
        }
    }

    /** Works out a result for each leaf, and for each operation from the results of its operands. */
    static <T> T fold(Expression root, Function<Expression, T> ofLeaf, BiFunction<Operation, List<T>, T> ofOperation) {
        return fold(root, ofLeaf, ofOperation, isLarge(root) ? new IdentityHashMap<>() : null);
    }

    private static <T> T fold(
            Expression node,
            Function<Expression, T> ofLeaf,
            BiFunction<Operation, List<T>, T> ofOperation,
            @Nullable Map<Expression, T> known) {
        if (!(node instanceof Operation operation)) {
            return ofLeaf.apply(node);
        }
        if (known != null && known.containsKey(node)) {
            return known.get(node);
        }
        List<T> operands = new ArrayList<>(operation.operands().size());
        for (Expression operand : operation.operands()) {
            operands.add(fold(operand, ofLeaf, ofOperation, known));
        }
        T result = ofOperation.apply(operation, operands);
        if (known != null) {
            known.put(node, result);
        }
        return result;
    }

    private static boolean isLarge(Expression root) {
        return root instanceof Operation operation && operation.isLarge();
    }
}
