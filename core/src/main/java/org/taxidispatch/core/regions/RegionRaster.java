package org.taxidispatch.core.regions;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.taxidispatch.core.foundations.trips.Trip;

/**
 * One partition as a raster in the street frame, to find a moving vehicle's region at once and to
 * draw positions.
 */
public final class RegionRaster implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double FINEST_KM = 0.04;
  private static final int MOST_PIXELS = 150_000;

  private final List<Region> regions;
  private final Envelope bounds = new Envelope();
  private final double pixelKm;
  private final int columns;
  private final int rows;

  /** The region of each pixel, or the nearest one. */
  private final short[] nearest;

  /** The pixels from each one to the nearest that is in a region. */
  private final char[] stepsOutside;

  private final int[][] pixelsOf;

  public RegionRaster(StreetFrame frame, List<Region> regions) {
    this.regions = regions;
    regions.stream()
        .flatMap(region -> Arrays.stream(region.shape().getCoordinates()))
        .forEach(
            corner ->
                bounds.expandToInclude(
                    frame.acrossKm(corner.x, corner.y), frame.alongKm(corner.x, corner.y)));
    pixelKm = Math.max(FINEST_KM, Math.sqrt(bounds.getArea() / MOST_PIXELS));
    columns = 1 + (int) (bounds.getWidth() / pixelKm);
    rows = 1 + (int) (bounds.getHeight() / pixelKm);
    nearest = new short[columns * rows];
    stepsOutside = new char[nearest.length];
    Zones zones = new Zones(regions);
    List<IntArrayList> inside = Stream.generate(IntArrayList::new).limit(regions.size()).toList();
    for (int pixel = 0; pixel < nearest.length; pixel++) {
      Point centre = pointIn(pixel, 0.5, 0.5);
      nearest[pixel] =
          (short)
              zones.locate(
                  frame.lon(centre.acrossKm(), centre.alongKm()),
                  frame.lat(centre.acrossKm(), centre.alongKm()),
                  Trip.UNKNOWN);
      if (nearest[pixel] != Cells.OUTSIDE) {
        inside.get(nearest[pixel]).add(pixel);
      }
    }
    pixelsOf = inside.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    floodOutward();
  }

  public List<Region> regions() {
    return regions;
  }

  public Envelope bounds() {
    return new Envelope(bounds);
  }

  /** The index of the region at a point, or of the nearest. */
  public int regionAt(Point point) {
    return Math.max(0, nearest[pixelAt(point)]);
  }

  /** About how far a point is from the nearest region, along the streets; 0 inside one. */
  public double kmOutside(Point point) {
    double beyondKm =
        Math.max(0, Math.abs(point.acrossKm() - bounds.centre().x) - bounds.getWidth() / 2)
            + Math.max(0, Math.abs(point.alongKm() - bounds.centre().y) - bounds.getHeight() / 2);
    return beyondKm + pixelKm * stepsOutside[pixelAt(point)];
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  int pixelCount(int region) {
    return pixelsOf[region].length;
  }

  int regionOfPixel(int pixel) {
    return stepsOutside[pixel] == 0 ? nearest[pixel] : Cells.OUTSIDE;
  }

  /** The pixel at a point, or the nearest. */
  int pixelAt(Point point) {
    int column =
        Math.max(0, Math.min(columns - 1, (int) ((point.acrossKm() - bounds.getMinX()) / pixelKm)));
    int row =
        Math.max(0, Math.min(rows - 1, (int) ((point.alongKm() - bounds.getMinY()) / pixelKm)));
    return row * columns + column;
  }

  Point pointAt(double column, double row) {
    return new Point(bounds.getMinX() + column * pixelKm, bounds.getMinY() + row * pixelKm);
  }

  /** A uniform position in a region. */
  public Point draw(int region, SplittableRandom random) {
    int[] pixels = pixelsOf[region];
    return pixels.length == 0
        ? regions.get(region).centre()
        : pointIn(pixels[random.nextInt(pixels.length)], random.nextDouble(), random.nextDouble());
  }

  private Point pointIn(int pixel, double right, double up) {
    int row = pixel / columns;
    return pointAt(pixel % columns + right, row + up);
  }

  private void floodOutward() {
    IntArrayList queue = new IntArrayList();
    Arrays.stream(pixelsOf).forEach(pixels -> queue.addElements(queue.size(), pixels));
    for (int head = 0; head < queue.size(); head++) {
      int pixel = queue.getInt(head);
      for (int next :
          new int[] {
            pixel - columns,
            pixel + columns,
            pixel % columns > 0 ? pixel - 1 : -1,
            (pixel + 1) % columns > 0 ? pixel + 1 : -1
          }) {
        if (next >= 0 && next < nearest.length && nearest[next] == Cells.OUTSIDE) {
          nearest[next] = nearest[pixel];
          stepsOutside[next] = (char) (stepsOutside[pixel] + 1);
          queue.add(next);
        }
      }
    }
  }
}
