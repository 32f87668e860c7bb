package throng.theory.internal.common;

import java.util.List;

/** Rows of data, as a filter reads them. Each is measured through some of the setup's variables. */
public interface Evidence {
    /** One measured value as a normal law, near some values of the variables. */
    final class Reading {
        /** The value seen, less its mean. */
        public double residual;

        public double variance;

        /** Added to the log density, where the law is normal in a function of the value. */
        public double logJacobian;

        /** Whether the value is a count, which has a probability and no density. */
        public boolean discrete;

        /** The mean's slopes by the variables from this one on. */
        public int firstVariable;

        public double[] slopes = {};
    }

    /** Returns the rows' rising times, which are the last of the setup's grid. */
    double[] times();

    /** Returns the log density of a row, given the values of all slots. */
    double logDensity(int row, double[] values);

    /** Returns the row's values that are not missing, given the values of the variables. */
    List<Reading> asNormal(int row, double[] variables);

    /** Hears what is known just before a row. A filter may start again from the first row. */
    void predicted(int row, Belief belief);

    /** Hears a row's log-likelihood, and what is then known. Nothing follows a row that is impossible. */
    void filtered(int row, double logLikelihood, Belief belief);

    /** Hears that a row has likelihood 0. */
    void impossible(int row, Belief predicted);
}
