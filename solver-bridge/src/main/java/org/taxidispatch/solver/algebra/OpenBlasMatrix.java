package org.taxidispatch.solver.algebra;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/** Keeps the matrix in native memory, so that only the vectors are copied. */
final class OpenBlasMatrix implements FixedMatrix {
  private final int rows;
  private final int columns;
  private final DoublePointer matrix;
  private final DoublePointer given;
  private final DoublePointer sum;

  OpenBlasMatrix(double[][] source) {
    rows = source.length;
    columns = source[0].length;
    matrix = OpenBlasSystem.allocate((long) rows * columns);
    given = OpenBlasSystem.allocate(Math.max(rows, columns));
    sum = OpenBlasSystem.allocate(Math.max(rows, columns));
    for (int row = 0; row < rows; row++) {
      matrix.position((long) row * columns).put(source[row], 0, columns);
    }
    matrix.position(0);
  }

  @Override
  public void addRowProduct(double[] target, double[] row) {
    add(target, row, CblasTrans);
  }

  @Override
  public void addColumnProduct(double[] target, double[] column) {
    add(target, column, CblasNoTrans);
  }

  private void add(double[] target, double[] vector, int form) {
    given.put(vector, 0, vector.length);
    sum.put(target, 0, target.length);
    cblas_dgemv(CblasRowMajor, form, rows, columns, 1, matrix, columns, given, 1, 1, sum, 1);
    sum.get(target, 0, target.length);
  }

  @Override
  public void close() {
    Pointer.free(matrix);
    Pointer.free(given);
    Pointer.free(sum);
  }
}
