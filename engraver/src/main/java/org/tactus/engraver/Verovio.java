package org.tactus.engraver;

import com.dylibso.chicory.runtime.ByteArrayMemory;
import com.dylibso.chicory.runtime.Instance;
import com.dylibso.chicory.runtime.Machine;
import com.dylibso.chicory.wasm.Parser;
import com.dylibso.chicory.wasm.WasmModule;
import java.io.IOException;
import java.io.InputStream;

/**
 * Verovio's toolkit, as compiled from WebAssembly by scripts/engraver. Its release shortens the
 * names of its functions, so those here and in {@link Emscripten} hold for that one version.
 */
public final class Verovio {
  /** The name from which the compiler makes those of its classes and its file of data. */
  public static final String COMPILED = "org.verovio.Toolkit";

  private static final String RUN_CONSTRUCTORS = "w";
  private static final String NEW_TOOLKIT = "z";
  private static final String PAGE_COUNT = "T";
  private static final String LOAD_DATA = "Y";
  private static final String RENDER_TO_SVG = "fa";
  private static final String SET_OPTIONS = "ka";
  private static final String MALLOC = "ma";

  private final Instance instance;
  private final long toolkit;

  Verovio(byte[] optionsJson) throws IOException, ReflectiveOperationException {
    WasmModule module;
    try (InputStream data =
        Verovio.class.getResourceAsStream("/" + COMPILED.replace('.', '/') + ".meta")) {
      module = Parser.builder().withValidation(false).build().parse(() -> data);
    }
    instance =
        Instance.builder(module)
            .withImportValues(new Emscripten().imports(module))
            .withMemoryFactory(ByteArrayMemory::new)
            .withMachineFactory(Verovio::compiledCode)
            .withStart(false)
            .build();
    instance.export(RUN_CONSTRUCTORS).apply();
    toolkit = call(NEW_TOOLKIT);
    call(SET_OPTIONS, toolkit, text(optionsJson));
  }

  /** Returns the number of pages: 0 if the score is refused. */
  int layOut(byte[] musicXml) {
    return call(LOAD_DATA, toolkit, text(musicXml)) == 0 ? 0 : call(PAGE_COUNT, toolkit);
  }

  /** Pages count from 1. */
  String svg(int page) {
    return instance.memory().readCString(call(RENDER_TO_SVG, toolkit, page, 0));
  }

  private static Machine compiledCode(Instance instance) {
    try {
      return Class.forName(COMPILED + "Machine")
          .asSubclass(Machine.class)
          .getConstructor(Instance.class)
          .newInstance(instance);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Verovio's classes are missing", e);
    }
  }

  private int call(String function, long... arguments) {
    return (int) instance.export(function).apply(arguments)[0];
  }

  /** Copies text into Verovio's memory, and returns its address. */
  private int text(byte[] utf8) {
    int address = call(MALLOC, utf8.length + 1L);
    instance.memory().write(address, utf8);
    instance.memory().writeByte(address + utf8.length, (byte) 0);
    return address;
  }
}
