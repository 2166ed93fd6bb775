package weir.debug.view;

import static weir.text.Numbers.count;
import static weir.text.Numbers.grouped;
import static weir.text.Numbers.hex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import weir.heap.Block;
import weir.heap.BlockList;
import weir.heap.BlockList.Node;
import weir.heap.Field;
import weir.heap.FieldValue;
import weir.heap.HeapLayout;
import weir.image.Image;

/** The allocator's lists in the order that a search would meet their blocks, and its trees as trees. */
public final class HeapListsView {
    private static final int DEEPEST_INDENT = 12;
    private static final int MOST_FAULTS = 5;

    private final Image image;
    private final HeapLayout heap;
    private final int most;
    private final List<Line> lines = new ArrayList<>();

    private HeapListsView(Image image, HeapLayout heap, int most) {
        this.image = image;
        this.heap = heap;
        this.most = most;
    }

    /** Shows at most so many blocks of each of the lists. */
    public static List<Line> of(Image image, HeapLayout heap, List<BlockList> lists, int most) {
        if (lists.isEmpty()) {
            return List.of(Line.of(
                    heap.walked()
                            ? "No block is on a list."
                            : "The allocator has no heap_walk, so its lists cannot be seen."));
        }
        HeapListsView view = new HeapListsView(image, heap, most);
        lists.forEach(view::list);
        return view.lines;
    }

    private void list(BlockList list) {
        List<Block> free = Stream.concat(list.reached().stream().map(Node::block), list.unreached().stream())
                .filter(block -> !block.used())
                .toList();
        boolean isTree = list.branches() > 1;
        int height = 1 + list.reached().stream().mapToInt(Node::depth).max().orElse(0);
        lines.add(Line.of(Style.HEADING, (isTree ? "Tree " : "List ") + list.number())
                .add(": " + count(list.size(), "block") + ", ")
                .add(free.size() == list.size() ? "" : grouped(free.size()) + " of them free, ")
                .add(count(free.stream().mapToLong(Block::payloadSize).sum(), "free byte"))
                .add(isTree ? ", " + count(height, "level") : "")
                .add(list.branches() == 0 ? "; no link is known, so by address" : ""));
        List<Node> shown = nearest(list);
        if (isTree) {
            tree(list, shown);
        } else {
            chain(list, shown);
        }
        if (shown.size() < list.reached().size()) {
            lines.add(Line.of(
                    Style.FAINT,
                    "  ... " + count(list.reached().size() - shown.size(), "more block") + "; heap lists "
                            + list.number() + " all shows them"));
        }
        list.faults().stream()
                .limit(MOST_FAULTS)
                .forEach(fault -> lines.addAll(Line.wrap(Line.of(Style.BAD, "  Bad link: "), fault + ".")));
        unreached(list.unreached());
    }

    /** The start of a long list, or as many whole levels of a large tree as there is room for. */
    private List<Node> nearest(BlockList list) {
        List<Node> nodes = list.reached();
        if (nodes.size() <= most || list.branches() < 2) {
            return nodes.subList(0, Math.min(most, nodes.size()));
        }
        int tooDeep = nodes.stream().mapToInt(Node::depth).sorted().toArray()[most];
        return nodes.stream().filter(node -> node.depth() < tooDeep).toList();
    }

    private void chain(BlockList list, List<Node> shown) {
        String arrow = list.branches() == 0 ? "" : "-> ";
        List<Line> items = new ArrayList<>();
        if (list.head() != 0) {
            items.add(variable(list.head()));
        }
        shown.forEach(node -> items.add(Line.of(items.isEmpty() ? "" : arrow).add(item(node.block()))));
        if (shown.size() == list.reached().size()) {
            Runs.last(shown).links().forEach(link -> items.add(Line.of(arrow).add(end(link))));
        }
        lines.addAll(Line.fill(Line.of("  "), items, " "));
    }

    private Line end(FieldValue link) {
        return switch (link.aim()) {
            case NULL -> Line.of("NULL");
            case MARK -> Line.of("an end mark");
            case OUTSIDE -> variable(link.value());
            case BLOCK, NONE -> Line.of(Style.MARKED, hex(link.value()));
            case MIDDLE, NOWHERE -> Line.of(Style.BAD, hex(link.value()) + " (dangling)");
        };
    }

    private void tree(BlockList list, List<Node> nodes) {
        BitSet hasSibling = laterSiblings(nodes);
        BitSet open = new BitSet();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            open.set(node.depth(), hasSibling.get(i));
            StringBuilder stems = new StringBuilder("  ");
            for (int depth = 1; depth < Math.min(node.depth(), DEEPEST_INDENT); depth++) {
                stems.append(open.get(depth) ? "|   " : "    ");
            }
            Field via = node.via();
            Line lead = via != null
                    ? Line.of(Style.FAINT, stems + (hasSibling.get(i) ? "|-- " : "`-- "))
                            .add(node.depth() > DEEPEST_INDENT ? "(level " + (node.depth() + 1) + ") " : "")
                            .add(via.name() + " ")
                    : Line.of("  ")
                            .add(
                                    list.head() == 0
                                            ? Line.EMPTY
                                            : variable(list.head()).add(" -> "));
            lines.add(lead.add(item(node.block())).add(marks(node)));
        }
    }

    /** Which of the nodes are followed by another child of the same parent. */
    private static BitSet laterSiblings(List<Node> nodes) {
        BitSet result = new BitSet();
        BitSet seenAtDepth = new BitSet();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            int depth = nodes.get(i).depth();
            result.set(i, seenAtDepth.get(depth));
            seenAtDepth.set(depth);
            seenAtDepth.clear(depth + 1);
        }
        return result;
    }

    /** The numbers that a node keeps in its free space, such as its colour. A flag shows as its name when set. */
    private static Line marks(Node node) {
        Line marks = Line.EMPTY;
        for (FieldValue value : node.fields()) {
            Field field = value.field();
            if (!field.isAddress() && field.offset() >= node.block().headerSize() && value.value() != 0) {
                marks = marks.add(" ").add(Style.MARKED, field.name());
                marks = value.value() == 1 ? marks : marks.add("=").add(BlockView.value(value));
            }
        }
        return marks;
    }

    private void unreached(List<Block> blocks) {
        if (blocks.isEmpty()) {
            return;
        }
        List<Line> items =
                new ArrayList<>(blocks.stream().limit(most).map(this::item).toList());
        if (blocks.size() > most) {
            items.add(Line.of("and " + grouped(blocks.size() - most) + " more"));
        }
        lines.addAll(Line.fill(Line.of(Style.BAD, "  No link reaches: "), items, "  "));
    }

    private Line item(Block block) {
        return Line.address(block.address())
                .add(" (" + grouped(block.payloadSize()) + " ")
                .add(HeapText.state(heap, block))
                .add(")");
    }

    private Line variable(long address) {
        String name = image.symbols().describe(address);
        return name == null ? Line.address(address) : Line.of(Style.NAME, name);
    }
}
