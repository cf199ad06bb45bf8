package org.taxidispatch.jobs.store;

import java.io.Serializable;

/**
 * One file of a table.
 *
 * @param path relative to the store, so that a store can be moved
 * @param key what the file was made from, so that a later run can tell whether it still serves; may
 *     be empty
 */
public record DataFile(String path, long rows, long bytes, String key) implements Serializable {
  public DataFile keyed(String newKey) {
    return new DataFile(path, rows, bytes, newKey);
  }
}
