package org.taxidispatch.core.regions;

import java.util.List;
import java.util.stream.IntStream;

/** Equal rectangles from the frame's origin, numbered row by row. */
public record Grid(
    StreetFrame frame, int columns, int rows, double cellWidthKm, double cellHeightKm)
    implements Cells {
  @Override
  public List<Region> shapes() {
    return IntStream.range(0, columns * rows)
        .mapToObj(cell -> block(cell, cell % columns, cell / columns, 1, 1))
        .toList();
  }

  /** The region made of a rectangle of cells. */
  public Region block(int id, int column, int row, int width, int height) {
    return frame.region(
        id,
        "row " + row + ", column " + column,
        frame.rectangle(
            column * cellWidthKm,
            row * cellHeightKm,
            (column + width) * cellWidthKm,
            (row + height) * cellHeightKm));
  }

  @Override
  public int locate(double lon, double lat, int zone) {
    double column = frame.acrossKm(lon, lat) / cellWidthKm;
    double row = frame.alongKm(lon, lat) / cellHeightKm;
    return column >= 0 && column < columns && row >= 0 && row < rows
        ? ((int) row) * columns + (int) column
        : OUTSIDE;
  }
}
