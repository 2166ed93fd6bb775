package weir.kernel.host;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import weir.kernel.abi.Errno;
import weir.kernel.abi.Refusal;
import weir.text.UserFiles;

/** Recovers the error number that Java has turned into an exception. */
final class HostErrors {
    private HostErrors() {}

    static Refusal refusal(IOException e) {
        return new Refusal(errno(e, Errno.EIO));
    }

    /** Hosts word it in many ways, but a stream that cannot be written has nearly always lost its reader. */
    static Refusal streamRefusal(IOException e) {
        return new Refusal(errno(e, Errno.EPIPE));
    }

    private static Errno errno(IOException e, Errno otherwise) {
        if (e instanceof NoSuchFileException) {
            return Errno.ENOENT;
        } else if (e instanceof AccessDeniedException) {
            return Errno.EACCES;
        } else if (e instanceof FileAlreadyExistsException) {
            return Errno.EEXIST;
        } else if (e instanceof DirectoryNotEmptyException) {
            return Errno.ENOTEMPTY;
        } else if (e instanceof NotDirectoryException) {
            return Errno.ENOTDIR;
        } else if (e instanceof AtomicMoveNotSupportedException) {
            return Errno.EXDEV;
        }
        // For the rest there is only the host's strerror text to go by.
        for (Errno errno : Errno.values()) {
            if (errno.meaning().equalsIgnoreCase(UserFiles.reason(e))) {
                return errno;
            }
        }
        return otherwise;
    }
}
