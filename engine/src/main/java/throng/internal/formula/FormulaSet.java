package throng.internal.formula;

/** Formulas evaluated together, so that a rule they share is worked out once. Stateless, so threads share it. */
public final class FormulaSet {
    private final int[] ruleSlots;
    private final Formula[] rules;
    private final Formula[] formulas;

    public FormulaSet(int[] ruleSlots, Formula[] rules, Formula[] formulas) {
        this.ruleSlots = ruleSlots;
        this.rules = rules;
        this.formulas = formulas;
    }

    public int size() {
        return formulas.length;
    }

    /** Brings the slots of the rules that the formulas use up to date. */
    public void refreshRules(double[] values) {
        for (int i = 0; i < rules.length; i++) {
            values[ruleSlots[i]] = rules[i].evaluate(values);
        }
    }

    /** Evaluates one formula, after {@link #refreshRules}. */
    public double evaluate(int formula, double[] values) {
        return formulas[formula].evaluate(values);
    }

    /** Refreshes the rules, then evaluates every formula. */
    public void evaluateAll(double[] values, double[] results) {
        refreshRules(values);
        for (int i = 0; i < formulas.length; i++) {
            results[i] = formulas[i].evaluate(values);
        }
    }
}
