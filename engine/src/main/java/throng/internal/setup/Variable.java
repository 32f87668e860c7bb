package throng.internal.setup;

import throng.model.Expr;

/**
 * Something recorded at each sample time.
 *
 * @param countSlot its slot if it is a species that reactions change, and so always a whole number; otherwise -1
 */
public record Variable(String name, Expr formula, int countSlot) {
    public boolean isCount() {
        return countSlot >= 0;
    }
}
