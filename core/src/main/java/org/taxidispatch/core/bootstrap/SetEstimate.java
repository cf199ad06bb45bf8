package org.taxidispatch.core.bootstrap;

import java.io.Serializable;

/**
 * One set, whole, as it is stored. An array that its kind does not use is empty, and such a number
 * is NaN.
 *
 * @param covariance row by row
 * @param guaranteed whether the papers' probabilistic guarantee applies
 */
public record SetEstimate(
    SetKind kind,
    Window window,
    int days,
    boolean guaranteed,
    double epsilon,
    double gamma1,
    double gamma2,
    double shrinkage,
    int[] regionsPerSlot,
    double[] mean,
    double[] covariance,
    double[] lower,
    double[] upper,
    double[] budgets)
    implements Serializable {}
