package weir.asm.object;

import java.util.List;

/** One assembled file. Symbols refer to sections, and relocations to symbols, by their index in these lists. */
public record ObjectCode(String name, List<InputSection> sections, List<ObjectSymbol> symbols) {}
