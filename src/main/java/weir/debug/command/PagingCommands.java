package weir.debug.command;

import java.util.Optional;
import java.util.stream.Stream;
import weir.debug.Translation;
import weir.debug.view.FramesView;
import weir.debug.view.MapsView;
import weir.debug.view.PageTableView;
import weir.debug.view.TlbView;
import weir.debug.view.TranslationView;
import weir.isa.Access;
import weir.kernel.vm.Region;
import weir.machine.explain.CounterTable;

/** Looking at what lies under the program: regions, page tables, TLBs, frames and counters. */
final class PagingCommands {
    static final Group GROUP = Group.of(
            "paging",
            Command.named("translate")
                    .takes("ADDRESS [load|store|fetch]")
                    .does("follow an address through the TLB and the page table")
                    .details("It shows what the access would cost, or the fault that would follow, without making it."
                            + " The access is a load, or a fetch if the address is in code.")
                    .examples("translate $sp", "translate main store", "translate $brk + 4096", "translate 0")
                    .runs(PagingCommands::translate),
            Command.named("maps", "info proc")
                    .takes("[mappings]")
                    .does("list the regions, their resident pages and the break")
                    .examples("maps", "info proc mappings")
                    .runs((session, arguments) -> {
                        if (!"mappings".startsWith(arguments.text())) {
                            throw arguments.misuse();
                        }
                        session.show(MapsView.of(session.process()));
                    }),
            Command.named("pagetable")
                    .does("show the page table as a tree")
                    .runs((session, arguments) -> session.show(PageTableView.of(session.process()))),
            Command.named("tlb")
                    .does("show the entries of both TLBs")
                    .runs((session, arguments) -> session.show(TlbView.of(session.process()))),
            Command.named("frames")
                    .does("show what each frame and swap slot holds, and for whom")
                    .runs((session, arguments) -> session.show(FramesView.of(session.process()))),
            Command.named("xp")
                    .takes("[/NFU] [ADDRESS]")
                    .does("examine physical memory, as x does virtual")
                    .details("Physical memory starts at 0x80000000, with the root of the page table.")
                    .examples("xp/2gx 0x80000000")
                    .runs((session, arguments) -> session.examiner.examine(arguments, true)),
            Command.named("stats").does("show the counters so far").runs((session, arguments) -> {
                CounterTable.lines(session.process().meter()).forEach(session::say);
                session.debugger.heap().counters().lines().forEach(session::say);
            }));

    private PagingCommands() {}

    private static void translate(Session session, Arguments arguments) {
        String text = arguments.required();
        Optional<Access> named = Stream.of(Access.values())
                .filter(access -> text.endsWith(" " + access.noun()))
                .findFirst();
        long address = session.expression(named.isEmpty() ? text : text.substring(0, text.lastIndexOf(' ')))
                .address();
        Region region = session.process().space().regions().find(address);
        Access access = named.orElse(region != null && region.allows(Access.FETCH) ? Access.FETCH : Access.LOAD);
        session.show(TranslationView.of(session.process(), Translation.of(session.process(), address, access)));
    }
}
