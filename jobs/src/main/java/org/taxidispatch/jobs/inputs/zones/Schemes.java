package org.taxidispatch.jobs.inputs.zones;

import java.util.function.Consumer;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Grid;
import org.taxidispatch.core.regions.QuadTree;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Lists the region schemes. */
public final class Schemes {
  /** The finest cells across a quad-tree. */
  private static final int TREE_SIDE = 16;

  /** A long city is covered by a row of square trees, and this many keep the cells few. */
  private static final int MOST_SQUARES = 16;

  private Schemes() {}

  public static RegionScheme chosen(Storage storage, Settings settings, Consumer<String> warnings) {
    if (settings.get(BuildKeys.SCHEME).equals("quadtree")) {
      double lengthInWidths =
          settings.get(BuildKeys.GRID_LENGTH) / settings.get(BuildKeys.GRID_WIDTH);
      int squares = (int) Math.max(1, Math.min(MOST_SQUARES, Math.round(lengthInWidths)));
      return new QuadTree(
          grid(settings, TREE_SIDE, TREE_SIDE * squares),
          settings.get(BuildKeys.TREE_REGIONS),
          settings.get(BuildKeys.TREE_SHARE).orElse(0.0));
    }
    Cells cells =
        settings.get(BuildKeys.SCHEME).equals("zones")
            ? ZoneFile.read(storage, settings, warnings)
            : grid(
                settings, settings.get(BuildKeys.GRID_COLUMNS), settings.get(BuildKeys.GRID_ROWS));
    return () -> cells;
  }

  /** The frame that the regions' km are measured in. */
  public static StreetFrame frame(Settings settings) {
    return settings.get(BuildKeys.SCHEME).equals("zones")
        ? ZoneFile.frame(settings)
        : gridFrame(settings);
  }

  public static StreetFrame gridFrame(Settings settings) {
    return new StreetFrame(
        settings.get(BuildKeys.GRID_LON),
        settings.get(BuildKeys.GRID_LAT),
        settings.get(BuildKeys.BEARING));
  }

  private static Grid grid(Settings settings, int columns, int rows) {
    return new Grid(
        gridFrame(settings),
        columns,
        rows,
        settings.get(BuildKeys.GRID_WIDTH) / columns,
        settings.get(BuildKeys.GRID_LENGTH) / rows);
  }
}
