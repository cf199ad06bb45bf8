package org.taxidispatch.solver.algebra;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Pointer;

/**
 * Keeps the matrix in native memory, where our upper triangle by rows is LAPACK's lower by columns.
 */
final class OpenBlasSystem implements SymmetricSystem {
  private final int size;
  private final DoublePointer matrix;
  private final DoublePointer scratch;

  OpenBlasSystem(int size) {
    this.size = size;
    matrix = allocate((long) size * size);
    scratch = allocate((long) size * size);
  }

  // Plain malloc: JavaCPP's own allocator takes a global lock and reads the process's size.
  static DoublePointer allocate(long count) {
    Pointer memory = Pointer.malloc(count * Double.BYTES);
    if (memory == null) {
      throw new OutOfMemoryError("No native memory for " + count + " numbers");
    }
    return new DoublePointer(memory);
  }

  @Override
  public void set(double[] upper) {
    matrix.put(upper, 0, size * size);
  }

  @Override
  public void addOuterProducts(double[] rows, int count, int firstColumn) {
    int width = size - firstColumn;
    scratch.put(rows, 0, count * width);
    matrix.position((long) firstColumn * (size + 1));
    cblas_dsyrk(
        CblasColMajor, CblasLower, CblasNoTrans, width, count, 1, scratch, width, 1, matrix, size);
    matrix.position(0);
  }

  @Override
  public boolean factor() {
    return LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', size, matrix, size) == 0;
  }

  @Override
  public void solve(double[] vector) {
    scratch.put(vector, 0, size);
    cblas_dtrsv(
        CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, matrix, size, scratch, 1);
    cblas_dtrsv(
        CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, size, matrix, size, scratch, 1);
    scratch.get(vector, 0, size);
  }

  @Override
  public void close() {
    Pointer.free(matrix);
    Pointer.free(scratch);
  }
}
