package org.taxidispatch.jobs.build;

import java.util.List;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.Cells;
import org.taxidispatch.core.regions.Grid;
import org.taxidispatch.core.regions.QuadTree;
import org.taxidispatch.core.regions.RegionScheme;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.ingest.FileResult;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.zones.ZoneFile;

/** Lists the region schemes. */
public final class Schemes {
  /** The finest cells across a quad-tree. */
  private static final int TREE_SIDE = 16;

  private Schemes() {}

  public static RegionScheme chosen(Storage storage, Settings settings) {
    if (settings.get(BuildKeys.SCHEME).equals("quadtree")) {
      int squares =
          (int)
              Math.max(
                  1,
                  Math.min(
                      16,
                      Math.round(
                          settings.get(BuildKeys.GRID_LENGTH)
                              / settings.get(BuildKeys.GRID_WIDTH))));
      return new QuadTree(
          grid(settings, TREE_SIDE, TREE_SIDE * squares),
          settings.get(BuildKeys.TREE_REGIONS),
          settings.get(BuildKeys.TREE_SHARE).orElse(0.0));
    }
    Cells cells =
        settings.get(BuildKeys.SCHEME).equals("zones")
            ? ZoneFile.read(storage, settings)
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

  /** Fails on a file whose trips have only zone ids. */
  public static void requirePositions(List<FileResult> files, String needer, String remedy) {
    files.stream()
        .filter(file -> file.account().trips() > 0 && file.account().tripsWithPosition() == 0)
        .findFirst()
        .ifPresent(
            file -> {
              throw new InputException(
                  ("%s has zone ids but no coordinates, and %s needs coordinates."
                          + " (The TLC reissued its old files without them.) %s")
                      .formatted(file.name(), needer, remedy));
            });
  }
}
