package org.tactus.engraver;

import com.dylibso.chicory.runtime.HostFunction;
import com.dylibso.chicory.runtime.ImportValues;
import com.dylibso.chicory.runtime.Memory;
import com.dylibso.chicory.wasm.WasmModule;
import com.dylibso.chicory.wasm.types.FunctionImport;
import com.dylibso.chicory.wasm.types.FunctionType;

/**
 * The system that Verovio was compiled for. It has no clock, no chance and none of the user's
 * files, so a score always comes out the same, and can reach nothing.
 */
final class Emscripten {
  private final EmbeddedFiles files = new EmbeddedFiles();

  ImportValues imports(WasmModule module) {
    ImportValues.Builder imports = ImportValues.builder();
    for (int i = 0; i < module.importSection().importCount(); i++) {
      FunctionImport wanted = (FunctionImport) module.importSection().getImport(i);
      FunctionType type = module.typeSection().getType(wanted.typeIndex());
      imports.addFunction(
          new HostFunction(
              wanted.module(),
              wanted.name(),
              type,
              (instance, arguments) -> {
                long result = call(wanted.name(), instance.memory(), arguments);
                return type.returns().isEmpty() ? new long[0] : new long[] {result};
              }));
    }
    return imports.build();
  }

  private int call(String name, Memory memory, long[] a) {
    return switch (name) {
      case "u" -> files.list(memory, (int) a[0]);
      case "e" -> files.open(memory.readCString((int) a[1]));
      case "s" -> files.read(memory, (int) a[0], (int) a[1], (int) a[2], (int) a[3]);
      case "g" -> files.seek(memory, (int) a[0], a[1], (int) a[2], (int) a[3]);
      case "m" -> files.nextInFolder(memory, (int) a[0], (int) a[1]);
      case "f" -> discardWritten(memory, (int) a[1], (int) a[2], (int) a[3]);
      case "t" -> growHeap(memory, Integer.toUnsignedLong((int) a[0]));
      case "q" -> emptyEnvironment(memory, (int) a[0], (int) a[1]);
      // assert_fail, exit and abort.
      case "c", "i", "l" -> throw new IllegalStateException("Verovio gave up");
      // The log, close, fcntl, ioctl, the environment, random bytes, the time and its zone.
      default -> 0;
    };
  }

  private static int discardWritten(Memory memory, int vectors, int count, int resultAt) {
    int bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += memory.readInt(vectors + 8 * i + 4);
    }
    memory.writeI32(resultAt, bytes);
    return 0;
  }

  private static int growHeap(Memory memory, long bytes) {
    if (memory.grow((int) (bytes / Memory.PAGE_SIZE) + 1 - memory.pages()) < 0) {
      Runtime.getRuntime().halt(EngraverMain.OUT_OF_MEMORY);
    }
    return 1;
  }

  private static int emptyEnvironment(Memory memory, int countAt, int bytesAt) {
    memory.writeI32(countAt, 0);
    memory.writeI32(bytesAt, 0);
    return 0;
  }
}
