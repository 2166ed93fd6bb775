/* Sizes and offsets that our headers must share with Linux's. Compiled after all the headers, never run. */
#define TYPE(t) sizeof(t), _Alignof(t)
#define INTEGER(t) sizeof(t), (t)-1 < 0
#define FIELD(t, f) offsetof(struct t, f), sizeof(((struct t *)0)->f)

const long layouts[] = {
    TYPE(max_align_t), TYPE(jmp_buf), TYPE(fpos_t), TYPE(div_t), TYPE(ldiv_t), TYPE(lldiv_t), TYPE(pthread_mutex_t),
    TYPE(pthread_attr_t), TYPE(pthread_cond_t), TYPE(pthread_barrier_t), TYPE(sem_t), INTEGER(pthread_t),
    INTEGER(pthread_once_t),
    TYPE(struct stat), TYPE(struct dirent), TYPE(struct timespec), TYPE(struct timeval), TYPE(struct rlimit),
    TYPE(struct rusage), TYPE(struct iovec),
    INTEGER(size_t), INTEGER(ssize_t), INTEGER(ptrdiff_t), INTEGER(wchar_t), INTEGER(off_t), INTEGER(time_t),
    INTEGER(clock_t), INTEGER(clockid_t), INTEGER(pid_t), INTEGER(uid_t), INTEGER(gid_t), INTEGER(mode_t),
    INTEGER(nlink_t), INTEGER(dev_t), INTEGER(ino_t), INTEGER(blksize_t), INTEGER(blkcnt_t), INTEGER(useconds_t),
    INTEGER(suseconds_t), INTEGER(rlim_t), INTEGER(int_fast8_t), INTEGER(int_fast16_t), INTEGER(uint_fast32_t),
    FIELD(stat, st_dev), FIELD(stat, st_ino), FIELD(stat, st_mode), FIELD(stat, st_nlink), FIELD(stat, st_uid),
    FIELD(stat, st_gid), FIELD(stat, st_rdev), FIELD(stat, st_size), FIELD(stat, st_blksize), FIELD(stat, st_blocks),
    FIELD(stat, st_atime), FIELD(stat, st_mtime), FIELD(stat, st_ctime),
    FIELD(dirent, d_off), FIELD(dirent, d_reclen), FIELD(dirent, d_type), FIELD(dirent, d_name),
    FIELD(rusage, ru_stime), FIELD(rusage, ru_maxrss), FIELD(rusage, ru_minflt), FIELD(rusage, ru_majflt),
    FIELD(rusage, ru_nivcsw), FIELD(rlimit, rlim_max), FIELD(iovec, iov_len)};
