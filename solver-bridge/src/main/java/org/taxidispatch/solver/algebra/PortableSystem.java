package org.taxidispatch.solver.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The system in Java alone, by EJML. */
final class PortableSystem implements SymmetricSystem {
  private final int size;
  private final DMatrixRMaj matrix;
  private final LinearSolverDense<DMatrixRMaj> cholesky;

  PortableSystem(int size) {
    this.size = size;
    matrix = new DMatrixRMaj(size, size);
    cholesky = LinearSolverFactory_DDRM.chol(size);
  }

  @Override
  public void set(double[] upper) {
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        matrix.unsafe_set(i, j, upper[i * size + j]);
        matrix.unsafe_set(j, i, upper[i * size + j]);
      }
    }
  }

  @Override
  public void addOuterProducts(double[] rows, int count, int firstColumn) {
    int width = size - firstColumn;
    DMatrixRMaj block = DMatrixRMaj.wrap(count, width, rows);
    DMatrixRMaj sum = CommonOps_DDRM.multTransA(block, block, null);
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < width; j++) {
        matrix.add(firstColumn + i, firstColumn + j, sum.unsafe_get(i, j));
      }
    }
  }

  @Override
  public boolean factor() {
    return cholesky.setA(matrix);
  }

  @Override
  public void solve(double[] vector) {
    cholesky.solve(new DMatrixRMaj(vector), DMatrixRMaj.wrap(size, 1, vector));
  }

  @Override
  public void close() {}
}
