package org.taxidispatch.core;

/** Checks on numbers that come from outside. */
public final class Require {
  private Require() {}

  public static void size(String name, int actual, int expected) {
    if (actual != expected) {
      throw new InputException(
          "%s has %d entries where %d are needed; correct its size."
              .formatted(name, actual, expected));
    }
  }

  public static void finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InputException(
            "%s[%d] is %s; give a finite number.".formatted(name, i, values[i]));
      }
    }
  }

  public static void nonNegative(String name, double value) {
    if (!isNonNegative(value)) {
      throw new InputException(
          "%s is %s; give a finite number that is not negative.".formatted(name, value));
    }
  }

  public static void nonNegative(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!isNonNegative(values[i])) {
        nonNegative(name + "[" + i + "]", values[i]);
      }
    }
  }

  public static void nonNegative(String name, double[][] matrix, int rows, int columns) {
    size(name, matrix.length, rows);
    for (int i = 0; i < rows; i++) {
      String row = name + "[" + i + "]";
      size(row, matrix[i].length, columns);
      nonNegative(row, matrix[i]);
    }
  }

  private static boolean isNonNegative(double value) {
    return value >= 0 && value < Double.POSITIVE_INFINITY;
  }
}
