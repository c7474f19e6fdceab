package io.ringfire.domain.value;

/** In place of a value to write: the cell is left as it is, where null would delete it. */
public enum Unset {
  CELL
}
