package throng.io.internal.sbml;

import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.namespace.QName;
import throng.model.Origin;

/**
 * An {@link Element} whose end has not been read yet.
 *
 * <p>Some tools write a long sum or product as nested pairs. Those become one element as they close, so that nothing
 * has to recurse through them. The terms are still combined in the same order, which keeps every bit of the value.
 */
final class OpenElement {
    private static final int DEEPEST = 900;

    /** Above this depth, a sum that nests to the right stays as it was written. */
    private static final int DEEPEST_AS_WRITTEN = 100;

    final String name;
    final Map<QName, String> attributes = new Object2ObjectArrayMap<>();

    private final String namespace;
    private final Origin origin;
    private final List<Element> children = new ArrayList<>(0);
    private final StringBuilder text = new StringBuilder(0);

    OpenElement(String namespace, String name, Origin origin) {
        this.namespace = namespace;
        this.name = name;
        this.origin = origin;
    }

    void add(Element child) {
        children.add(child);
        addText(" ");
    }

    void addText(String more) {
        if (!text.isEmpty() || !more.isBlank()) {
            text.append(more);
        }
    }

    /** Takes the number of elements that it lies in. */
    Element close(int depth) {
        List<Element> kept = children;
        int levels = 1;
        int nested = nestedOperand(depth);
        if (nested > 0) {
            kept = children.get(nested).children();
            levels = children.remove(nested).levels();
            children.remove(0);
            kept.addAll(children);
        }
        for (Element child : children) {
            levels = Math.max(levels, child.levels() + 1);
        }
        if (levels > DEEPEST) {
            throw origin.error("The XML is nested more than " + DEEPEST + " levels deep. Split the formula.");
        }
        return new Element(
                namespace,
                name,
                attributes.isEmpty() ? Map.of() : attributes,
                kept.isEmpty() ? List.of() : kept,
                text.isEmpty() ? "" : text.toString(),
                origin,
                levels);
    }

    /** Returns the position of an operand that the others can be appended to, or 0. */
    private int nestedOperand(int depth) {
        String operator = chainOperator(name, children);
        if (operator.isEmpty()) {
            return 0;
        }
        int first = terms(children.get(1), operator);
        if (depth > DEEPEST_AS_WRITTEN && children.size() == 3 && terms(children.get(2), operator) > first) {
            return 2;
        }
        return first > 0 ? 1 : 0;
    }

    private static int terms(Element operand, String operator) {
        return chainOperator(operand.name(), operand.children()).equals(operator)
                ? operand.children().size() - 1
                : 0;
    }

    /** Returns {@code plus} or {@code times} if an element applies that to something, or else the empty string. */
    private static String chainOperator(String name, List<Element> children) {
        if (!name.equals("apply")
                || children.size() < 2
                || !children.get(0).children().isEmpty()) {
            return "";
        }
        String head = children.get(0).name();
        return head.equals("plus") || head.equals("times") ? head : "";
    }
}
