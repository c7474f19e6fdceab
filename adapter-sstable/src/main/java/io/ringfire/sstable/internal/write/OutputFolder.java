package io.ringfire.sstable.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.ringfire.domain.error.InvalidInputException;
import io.ringfire.domain.error.RingfireException;
import io.ringfire.domain.split.Partitioner;
import io.ringfire.ports.internal.FileStore;
import io.ringfire.ports.internal.WritableFileStore;
import io.ringfire.sstable.internal.encode.SSTableWriter;
import io.ringfire.sstable.internal.file.Spool;
import io.ringfire.sstable.internal.file.StoredFile;
import io.ringfire.sstable.internal.format.Component;
import io.ringfire.sstable.internal.format.SSTable;
import io.ringfire.sstable.internal.format.Statistics;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A folder to which SSTables are written. */
public final class OutputFolder {
  private static final String SCHEMA = "schema.cql";
  private static final String MANIFEST = "manifest.json";
  private static final Pattern NUMBER = Pattern.compile("[a-z]{2}-(\\d{1,9})-.*");

  private final WritableFileStore store;
  private final String path;

  public OutputFolder(WritableFileStore store, String path) {
    this.store = store;
    this.path = FileStore.requireNoPassword(path).replaceFirst("/+$", "");
  }

  /** The files of the SSTables that are directly in it. */
  public List<FileStore.Entry> sstableFiles() {
    try {
      String full = store.qualify(path);
      return store.list(path).stream()
          .filter(file -> file.folder().equals(full) && SSTable.isPart(file.name()))
          .toList();
    } catch (FileNotFoundException notYetMade) {
      return List.of();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Fails if it describes its SSTables otherwise. */
  void requireSchema(String cql) {
    try {
      if (!new StoredFile(store, store.list(path + "/" + SCHEMA).get(0)).readText().equals(cql)) {
        throw new InvalidInputException(
            "Cannot add SSTables to %s, whose %s differs from the write's schema. Overwrite it, or write to another folder."
                .formatted(path, SCHEMA));
      }
    } catch (FileNotFoundException nothingToCompare) {
      return;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Fails if its SSTables are sorted by another partitioner. */
  void requirePartitioner(Partitioner wanted) {
    Partitioner found =
        SSTable.among(sstableFiles()).stream()
            .findFirst()
            .map(first -> Statistics.of(store, first).partitioner())
            .orElse(wanted);
    if (found != wanted) {
      throw new InvalidInputException(
          "Cannot add SSTables to %s, whose partitioner is %s and not %s. Set the option partitioner, or write to another folder."
              .formatted(path, found, wanted));
    }
  }

  /** Copies an SSTable into a subfolder, under names that no reader takes for one. */
  Pending addPending(String subfolder, SSTableWriter file) {
    String prefix = subfolder + "/" + UUID.randomUUID() + ".";
    try {
      for (Map.Entry<Component, Spool> part : file.parts().entrySet()) {
        try (OutputStream out = store.create(path + "/" + prefix + part.getKey().name())) {
          part.getValue().copyTo(out);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return new Pending(prefix, List.copyOf(file.parts().keySet()));
  }

  /** An SSTable that is not yet in its place. */
  public record Pending(String prefix, List<Component> parts) implements Serializable {}

  /** Numbers the SSTables, moves them into place, and describes the folder. */
  void publish(List<Pending> added, String cql, boolean replace) {
    List<FileStore.Entry> old = sstableFiles();
    List<String> listed = new ArrayList<>();
    int number = 0;
    for (FileStore.Entry file : old) {
      Matcher name = NUMBER.matcher(file.name());
      number = Math.max(number, name.matches() ? Integer.parseInt(name.group(1)) : 0);
      if (!replace && file.name().endsWith(Component.DATA.suffix)) {
        listed.add(file.name());
      }
    }
    List<String> placed = new ArrayList<>();
    try {
      for (Pending sstable : added) {
        String prefix = SSTableWriter.VERSION + "-" + ++number + "-" + SSTableWriter.FORMAT + "-";
        StringBuilder contents = new StringBuilder("TOC.txt\n");
        for (Component part : sstable.parts) {
          placed.add(prefix + part.suffix);
          store.move(path + "/" + sstable.prefix + part.name(), path + "/" + prefix + part.suffix);
          contents.append(part.suffix).append('\n');
        }
        placed.add(prefix + "TOC.txt");
        write(prefix + "TOC.txt", contents.toString());
        listed.add(prefix + Component.DATA.suffix);
      }
      write(SCHEMA, cql);
      write(MANIFEST, new ObjectMapper().writeValueAsString(Map.of("files", listed)));
    } catch (IOException e) {
      // A later write would take them for complete.
      placed.forEach(this::delete);
      throw failure(e);
    }
    if (replace) {
      old.forEach(file -> delete(file.name()));
    }
  }

  void delete(String name) {
    try {
      store.delete(path + "/" + name);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void write(String name, String text) throws IOException {
    try (OutputStream out = store.create(path + "/" + name)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  private RingfireException failure(IOException cause) {
    return new RingfireException("Cannot write SSTables to " + path + ": " + cause, cause);
  }
}
