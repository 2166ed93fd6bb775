# What each errno means, in the words that Linux programs print.

        .equ    LAST_ERRNO, 133
        .equ    PREFIX_LENGTH, 14       # of "Unknown error "

        .bss
unknown_text:                           # room for the prefix, a sign and ten digits
        .zero   31
unknown_end:
        .zero   1

        .text

# char *strerror(int error): the message, which the caller must not change. The text for a number
# that has none lasts until the next such call.
        .globl  strerror
        .type   strerror, @function
strerror:
        li      t0, LAST_ERRNO
        bgtu    a0, t0, .Lunknown
        lla     t0, error_messages
        mv      t1, a0                  # messages still to pass
1:      lbu     t2, 0(t0)
        beqz    t1, 2f
        addi    t0, t0, 1
        bnez    t2, 1b
        addi    t1, t1, -1
        j       1b
2:      beqz    t2, .Lunknown
        mv      a0, t0
        ret

.Lunknown:
        addi    sp, sp, -16
        sd      ra, 8(sp)
        sd      s0, 0(sp)
        mv      s0, a0
        bgez    a0, 3f
        neg     a0, a0
3:      li      a1, 10
        lla     a2, unknown_end
        call    __digits
        bgez    s0, 4f
        addi    a0, a0, -1
        li      t0, '-'
        sb      t0, 0(a0)
4:      addi    a0, a0, -PREFIX_LENGTH
        lla     a1, unknown_prefix
        li      a2, PREFIX_LENGTH
        ld      ra, 8(sp)
        ld      s0, 0(sp)
        addi    sp, sp, 16
        tail    memcpy
        .size   strerror, . - strerror

        .section .rodata
unknown_prefix:
        .ascii  "Unknown error "
error_messages:                         # one after another; empty for an unused number
        .asciz  "Success"               # 0 
        .asciz  "Operation not permitted" # 1 EPERM
        .asciz  "No such file or directory" # 2 ENOENT
        .asciz  "No such process"       # 3 ESRCH
        .asciz  "Interrupted system call" # 4 EINTR
        .asciz  "Input/output error"    # 5 EIO
        .asciz  "No such device or address" # 6 ENXIO
        .asciz  "Argument list too long" # 7 E2BIG
        .asciz  "Exec format error"     # 8 ENOEXEC
        .asciz  "Bad file descriptor"   # 9 EBADF
        .asciz  "No child processes"    # 10 ECHILD
        .asciz  "Resource temporarily unavailable" # 11 EAGAIN
        .asciz  "Cannot allocate memory" # 12 ENOMEM
        .asciz  "Permission denied"     # 13 EACCES
        .asciz  "Bad address"           # 14 EFAULT
        .asciz  "Block device required" # 15 ENOTBLK
        .asciz  "Device or resource busy" # 16 EBUSY
        .asciz  "File exists"           # 17 EEXIST
        .asciz  "Invalid cross-device link" # 18 EXDEV
        .asciz  "No such device"        # 19 ENODEV
        .asciz  "Not a directory"       # 20 ENOTDIR
        .asciz  "Is a directory"        # 21 EISDIR
        .asciz  "Invalid argument"      # 22 EINVAL
        .asciz  "Too many open files in system" # 23 ENFILE
        .asciz  "Too many open files"   # 24 EMFILE
        .asciz  "Inappropriate ioctl for device" # 25 ENOTTY
        .asciz  "Text file busy"        # 26 ETXTBSY
        .asciz  "File too large"        # 27 EFBIG
        .asciz  "No space left on device" # 28 ENOSPC
        .asciz  "Illegal seek"          # 29 ESPIPE
        .asciz  "Read-only file system" # 30 EROFS
        .asciz  "Too many links"        # 31 EMLINK
        .asciz  "Broken pipe"           # 32 EPIPE
        .asciz  "Numerical argument out of domain" # 33 EDOM
        .asciz  "Numerical result out of range" # 34 ERANGE
        .asciz  "Resource deadlock avoided" # 35 EDEADLK
        .asciz  "File name too long"    # 36 ENAMETOOLONG
        .asciz  "No locks available"    # 37 ENOLCK
        .asciz  "Function not implemented" # 38 ENOSYS
        .asciz  "Directory not empty"   # 39 ENOTEMPTY
        .asciz  "Too many levels of symbolic links" # 40 ELOOP
        .asciz  ""                      # 41 
        .asciz  "No message of desired type" # 42 ENOMSG
        .asciz  "Identifier removed"    # 43 EIDRM
        .asciz  "Channel number out of range" # 44 ECHRNG
        .asciz  "Level 2 not synchronized" # 45 EL2NSYNC
        .asciz  "Level 3 halted"        # 46 EL3HLT
        .asciz  "Level 3 reset"         # 47 EL3RST
        .asciz  "Link number out of range" # 48 ELNRNG
        .asciz  "Protocol driver not attached" # 49 EUNATCH
        .asciz  "No CSI structure available" # 50 ENOCSI
        .asciz  "Level 2 halted"        # 51 EL2HLT
        .asciz  "Invalid exchange"      # 52 EBADE
        .asciz  "Invalid request descriptor" # 53 EBADR
        .asciz  "Exchange full"         # 54 EXFULL
        .asciz  "No anode"              # 55 ENOANO
        .asciz  "Invalid request code"  # 56 EBADRQC
        .asciz  "Invalid slot"          # 57 EBADSLT
        .asciz  ""                      # 58 
        .asciz  "Bad font file format"  # 59 EBFONT
        .asciz  "Device not a stream"   # 60 ENOSTR
        .asciz  "No data available"     # 61 ENODATA
        .asciz  "Timer expired"         # 62 ETIME
        .asciz  "Out of streams resources" # 63 ENOSR
        .asciz  "Machine is not on the network" # 64 ENONET
        .asciz  "Package not installed" # 65 ENOPKG
        .asciz  "Object is remote"      # 66 EREMOTE
        .asciz  "Link has been severed" # 67 ENOLINK
        .asciz  "Advertise error"       # 68 EADV
        .asciz  "Srmount error"         # 69 ESRMNT
        .asciz  "Communication error on send" # 70 ECOMM
        .asciz  "Protocol error"        # 71 EPROTO
        .asciz  "Multihop attempted"    # 72 EMULTIHOP
        .asciz  "RFS specific error"    # 73 EDOTDOT
        .asciz  "Bad message"           # 74 EBADMSG
        .asciz  "Value too large for defined data type" # 75 EOVERFLOW
        .asciz  "Name not unique on network" # 76 ENOTUNIQ
        .asciz  "File descriptor in bad state" # 77 EBADFD
        .asciz  "Remote address changed" # 78 EREMCHG
        .asciz  "Can not access a needed shared library" # 79 ELIBACC
        .asciz  "Accessing a corrupted shared library" # 80 ELIBBAD
        .asciz  ".lib section in a.out corrupted" # 81 ELIBSCN
        .asciz  "Attempting to link in too many shared libraries" # 82 ELIBMAX
        .asciz  "Cannot exec a shared library directly" # 83 ELIBEXEC
        .asciz  "Invalid or incomplete multibyte or wide character" # 84 EILSEQ
        .asciz  "Interrupted system call should be restarted" # 85 ERESTART
        .asciz  "Streams pipe error"    # 86 ESTRPIPE
        .asciz  "Too many users"        # 87 EUSERS
        .asciz  "Socket operation on non-socket" # 88 ENOTSOCK
        .asciz  "Destination address required" # 89 EDESTADDRREQ
        .asciz  "Message too long"      # 90 EMSGSIZE
        .asciz  "Protocol wrong type for socket" # 91 EPROTOTYPE
        .asciz  "Protocol not available" # 92 ENOPROTOOPT
        .asciz  "Protocol not supported" # 93 EPROTONOSUPPORT
        .asciz  "Socket type not supported" # 94 ESOCKTNOSUPPORT
        .asciz  "Operation not supported" # 95 EOPNOTSUPP
        .asciz  "Protocol family not supported" # 96 EPFNOSUPPORT
        .asciz  "Address family not supported by protocol" # 97 EAFNOSUPPORT
        .asciz  "Address already in use" # 98 EADDRINUSE
        .asciz  "Cannot assign requested address" # 99 EADDRNOTAVAIL
        .asciz  "Network is down"       # 100 ENETDOWN
        .asciz  "Network is unreachable" # 101 ENETUNREACH
        .asciz  "Network dropped connection on reset" # 102 ENETRESET
        .asciz  "Software caused connection abort" # 103 ECONNABORTED
        .asciz  "Connection reset by peer" # 104 ECONNRESET
        .asciz  "No buffer space available" # 105 ENOBUFS
        .asciz  "Transport endpoint is already connected" # 106 EISCONN
        .asciz  "Transport endpoint is not connected" # 107 ENOTCONN
        .asciz  "Cannot send after transport endpoint shutdown" # 108 ESHUTDOWN
        .asciz  "Too many references: cannot splice" # 109 ETOOMANYREFS
        .asciz  "Connection timed out"  # 110 ETIMEDOUT
        .asciz  "Connection refused"    # 111 ECONNREFUSED
        .asciz  "Host is down"          # 112 EHOSTDOWN
        .asciz  "No route to host"      # 113 EHOSTUNREACH
        .asciz  "Operation already in progress" # 114 EALREADY
        .asciz  "Operation now in progress" # 115 EINPROGRESS
        .asciz  "Stale file handle"     # 116 ESTALE
        .asciz  "Structure needs cleaning" # 117 EUCLEAN
        .asciz  "Not a XENIX named type file" # 118 ENOTNAM
        .asciz  "No XENIX semaphores available" # 119 ENAVAIL
        .asciz  "Is a named type file"  # 120 EISNAM
        .asciz  "Remote I/O error"      # 121 EREMOTEIO
        .asciz  "Disk quota exceeded"   # 122 EDQUOT
        .asciz  "No medium found"       # 123 ENOMEDIUM
        .asciz  "Wrong medium type"     # 124 EMEDIUMTYPE
        .asciz  "Operation canceled"    # 125 ECANCELED
        .asciz  "Required key not available" # 126 ENOKEY
        .asciz  "Key has expired"       # 127 EKEYEXPIRED
        .asciz  "Key has been revoked"  # 128 EKEYREVOKED
        .asciz  "Key was rejected by service" # 129 EKEYREJECTED
        .asciz  "Owner died"            # 130 EOWNERDEAD
        .asciz  "State not recoverable" # 131 ENOTRECOVERABLE
        .asciz  "Operation not possible due to RF-kill" # 132 ERFKILL
        .asciz  "Memory page has hardware error" # 133 EHWPOISON
