package weir.kernel.calls;

import static weir.kernel.abi.Errno.EBADF;
import static weir.kernel.abi.Errno.EFAULT;
import static weir.kernel.abi.Errno.EINVAL;
import static weir.kernel.abi.Errno.ESPIPE;
import static weir.kernel.abi.Refusal.refuseIf;

import java.util.ArrayList;
import java.util.List;
import weir.kernel.files.OpenFile;
import weir.kernel.vm.Layout;

/** The calls that move bytes between a file and memory. {@link Transfer} does the moving. */
final class TransferCalls {
    static final List<SystemCall> ALL = List.of(
            new SystemCall(
                    63,
                    "size read(int fd, address buffer, size count)",
                    "read up to count bytes; 0 means the end of the file",
                    call -> transfer(call, readable(call.file(0)), List.of(buffer(call)))
                            .read()),
            new SystemCall(
                    64,
                    "size write(int fd, bytes buffer, size count)",
                    "write count bytes; descriptor 1 is standard output",
                    call -> transfer(call, writable(call.file(0)), List.of(buffer(call)))
                            .write()),
            new SystemCall(
                    65,
                    "size readv(int fd, address vectors, int count)",
                    "read into several buffers",
                    call -> transfer(call, readable(call.file(0)), vectors(call))
                            .read()),
            new SystemCall(
                    66,
                    "size writev(int fd, address vectors, int count)",
                    "write from several buffers",
                    call -> transfer(call, writable(call.file(0)), vectors(call))
                            .write()),
            new SystemCall(
                    67,
                    "size pread64(int fd, address buffer, size count, long offset)",
                    "read at an offset, leaving the position alone",
                    call -> transfer(call, readable(at(call)), List.of(buffer(call)))
                            .read()),
            new SystemCall(
                    68,
                    "size pwrite64(int fd, bytes buffer, size count, long offset)",
                    "write at an offset, leaving the position alone",
                    call -> transfer(call, writable(at(call)), List.of(buffer(call)))
                            .write()));

    private static final int MOST_VECTORS = 1024;
    private static final int VECTOR_SIZE = 16;

    private TransferCalls() {}

    private static Transfer transfer(Call call, OpenFile file, List<Transfer.Buffer> buffers) {
        for (Transfer.Buffer buffer : buffers) {
            refuseIf(!Layout.holds(buffer.address(), buffer.length()), EFAULT);
        }
        return new Transfer(call.thread(), file, buffers);
    }

    private static OpenFile readable(OpenFile file) {
        refuseIf(!file.isReadable(), EBADF);
        return file;
    }

    private static OpenFile writable(OpenFile file) {
        refuseIf(!file.isWritable(), EBADF);
        return file;
    }

    /** A stand-in for the file, at the call's offset, whose position can move without consequence. */
    private static OpenFile at(Call call) {
        refuseIf(call.argument(3) < 0, EINVAL);
        refuseIf(!call.file(0).node().isSeekable(), ESPIPE);
        OpenFile standIn = call.file(0).copy();
        standIn.seek(call.argument(3));
        return standIn;
    }

    private static Transfer.Buffer buffer(Call call) {
        return new Transfer.Buffer(call.argument(1), call.argument(2));
    }

    private static List<Transfer.Buffer> vectors(Call call) {
        int count = call.intArgument(2);
        refuseIf(count < 0 || count > MOST_VECTORS, EINVAL);
        List<Transfer.Buffer> buffers = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long vector = call.argument(1) + (long) i * VECTOR_SIZE;
            long length = call.memory().readLong(vector + Long.BYTES);
            refuseIf(length < 0, EINVAL);
            buffers.add(new Transfer.Buffer(call.memory().readLong(vector), length));
        }
        return buffers;
    }
}
