package weir.kernel;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static weir.testing.Puppet.ANONYMOUS;
import static weir.testing.Puppet.AREA;
import static weir.testing.Puppet.DONT_NEED;
import static weir.testing.Puppet.FIXED;
import static weir.testing.Puppet.MOVE_TO;
import static weir.testing.Puppet.NONE;
import static weir.testing.Puppet.PAGE;
import static weir.testing.Puppet.POPULATE;
import static weir.testing.Puppet.READ;
import static weir.testing.Puppet.RW;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import weir.kernel.process.Computer;
import weir.kernel.process.GuestProcess;
import weir.kernel.vm.Swap;
import weir.machine.MachineBuilder;
import weir.mmu.PageTable;
import weir.mmu.Pte;
import weir.mmu.Sv39;
import weir.testing.Puppet;

/** No frame, slot or byte is lost in a family of processes, against a model in which a fork copies at once. */
class NothingLostTest {
    private static final int PAGES = 10;
    private static final long WINDOW = 2 * AREA - PAGES / 2 * PAGE;
    private static final int SHARED_ANONYMOUS = 0x21;
    private static final int SIGCHLD = 17;

    private record ModelPage(ByteBuffer bytes, int protection, boolean shared) {
        static ModelPage of(byte[] bytes, int protection, boolean shared) {
            return new ModelPage(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN), protection, shared);
        }

        ModelPage holding(byte[] contents) {
            return shared ? this : of(contents, protection, false);
        }
    }

    private record Member(GuestProcess process, Map<Long, ModelPage> pages) {}

    private static final class Family {
        final Puppet guest;
        final Computer computer;
        final Random random;
        final List<Member> members = new ArrayList<>();

        Family(MachineBuilder builder, Random random) {
            this.guest = new Puppet(builder);
            this.computer = guest.process().computer();
            this.random = random;
            members.add(new Member(guest.process(), new TreeMap<>()));
        }

        void step() {
            Member member = members.get(random.nextInt(members.size()));
            guest.steer(member.process());
            Map<Long, ModelPage> pages = member.pages();
            long address = WINDOW + random.nextInt(PAGES) * PAGE;
            ModelPage page = pages.get(address);
            int choice = random.nextInt(24);
            if (page == null || choice == 0) {
                map(pages, address);
            } else if (choice == 1) {
                guest.call("munmap", address, PAGE);
                pages.remove(address);
            } else if (choice <= 3) {
                int protection = List.of(NONE, READ, RW, RW).get(random.nextInt(4));
                guest.call("mprotect", address, PAGE, protection);
                pages.put(address, new ModelPage(page.bytes(), protection, page.shared()));
            } else if (choice == 4) {
                guest.call("madvise", address, PAGE, DONT_NEED);
                pages.put(address, page.holding(new byte[(int) PAGE]));
            } else if (choice == 5) {
                long target = WINDOW + random.nextInt(PAGES) * PAGE;
                if (guest.call("mremap", address, PAGE, PAGE, MOVE_TO, target) == target) {
                    pages.remove(address);
                    pages.put(target, page);
                }
            } else if (choice == 6 && members.size() < 4) {
                fork(member);
            } else if (choice == 7 && member.process() != computer.first()) {
                exit(member);
            } else {
                touch(address, page);
            }
        }

        void map(Map<Long, ModelPage> pages, long address) {
            int count = 1 + random.nextInt(3);
            boolean shared = random.nextInt(3) == 0;
            int flags = (shared ? SHARED_ANONYMOUS : ANONYMOUS) | FIXED | (random.nextInt(4) == 0 ? POPULATE : 0);
            assertThat(guest.call("mmap", address, count * PAGE, RW, flags)).isEqualTo(address);
            for (int i = 0; i < count; i++) {
                pages.put(address + i * PAGE, ModelPage.of(new byte[(int) PAGE], RW, shared));
            }
        }

        void fork(Member parent) {
            Member child =
                    new Member(requireNonNull(computer.process((int) guest.call("clone", SIGCHLD))), new TreeMap<>());
            parent.pages()
                    .forEach((at, page) -> child.pages()
                            .put(at, page.holding(page.bytes().array().clone())));
            members.add(child);
        }

        void exit(Member member) {
            guest.steer(member.process());
            guest.call("exit_group");
            computer.advance();
            members.remove(member);
        }

        /** The writer is the program, the kernel or a tool. */
        void touch(long address, ModelPage page) {
            int offset = random.nextInt((int) PAGE - 7);
            long value = random.nextLong();
            int choice = random.nextInt(8);
            if (choice == 0) {
                page.bytes().put(offset, (byte) value);
                assertThat(guest.process().inspector().write(address + offset, new byte[] {(byte) value}))
                        .isTrue();
            } else if (choice == 1 && page.protection() == RW) {
                page.bytes().putLong(offset, value);
                guest.process().memory().writeLongs(address + offset, value);
            } else if (choice <= 3 && page.protection() == RW) {
                page.bytes().putLong(offset, value);
                guest.store(address + offset, 8, value);
            } else if (page.protection() != NONE) {
                assertThat(guest.load(address + offset, 8))
                        .isEqualTo(page.bytes().getLong(offset));
            }
        }

        /** All that is in use can be reached from a page table or from shared memory, and holds the right bytes. */
        void audit() {
            List<Pte> pages = new ArrayList<>(computer.ledger().sharedMemory().pages());
            int tables = members.size();
            for (Member member : members) {
                for (PageTable.Entry entry : member.process().pageTable().entries(0, Sv39.USER_END)) {
                    if (entry.level() > 0) {
                        tables++;
                    } else {
                        pages.add(entry.pte());
                    }
                }
                member.pages()
                        .forEach((at, page) -> assertThat(Arrays.mismatch(
                                        member.process().inspector().read(at, (int) PAGE),
                                        page.bytes().array()))
                                .isEqualTo(-1));
            }
            Set<Long> frames = new HashSet<>();
            Set<Long> slots = new HashSet<>();
            pages.forEach(page -> (page.isSwapped() ? slots : frames).add(page.frame()));
            assertThat(computer.hardware().memory().used()).isEqualTo(tables + frames.size());
            Swap swap = computer.ledger().swap();
            if (swap != null) {
                frames.forEach(frame -> swap.keptSlot(frame)
                        .ifPresent(slot -> assertThat(slots.add((long) slot)).isTrue()));
                assertThat(swap.device().used()).isEqualTo(slots.size());
                assertThat(swap.resident()).isEqualTo(frames.size()).isLessThanOrEqualTo(swap.frames());
            }
        }

        void live() {
            for (int i = 0; i < 400; i++) {
                step();
                audit();
            }
            List.copyOf(members.subList(1, members.size())).forEach(this::exit);
            guest.steer(computer.first());
            guest.call("munmap", WINDOW, 2 * PAGES * PAGE);
            members.get(0).pages().clear();
            audit();
            assertThat(computer.ledger().sharedMemory().pages()).isEmpty();
        }
    }

    @Property(tries = 8, seed = "5", shrinking = ShrinkingMode.OFF)
    void withoutSwap(@ForAll long seed) {
        new Family(Puppet.machine(), new Random(seed)).live();
    }

    @Property(tries = 32, seed = "6", shrinking = ShrinkingMode.OFF)
    void withSwap(@ForAll long seed) {
        Random random = new Random(seed);
        String policy = List.of("fifo", "lru", "clock", "random").get(random.nextInt(4));
        Family family =
                new Family(Puppet.machine().frames(3 + random.nextInt(5)).replacement(policy), random);
        family.live();
        assertThat(family.guest.counters().majorFaults()).isPositive();
    }
}
